import { succeed } from './command.js'
import { CHECKOUT, folderWith } from './files.js'

const npm = (cwd, ...args) => succeed('npm', [...args, '--no-audit', '--no-fund'], cwd)

/** Packs a folder, and gives the path of the archive. */
export async function pack(folder = CHECKOUT, ...args) {
  const destination = folderWith({})
  const { stdout } = await npm(folder, 'pack', '--silent', '--pack-destination', destination, ...args)
  return `${destination}/${stdout.trim().split('\n').at(-1)}`
}

/** A new project outside the checkout, with these packages really installed. */
export async function installed(files, ...packages) {
  const root = folderWith({ 'package.json': '{ "type": "module", "private": true }', ...files })
  await npm(root, 'install', '--save-dev', ...packages)
  return root
}
