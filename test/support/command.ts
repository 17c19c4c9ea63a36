import { spawn } from 'node:child_process'
import { stripVTControlCharacters } from 'node:util'

/** The test's own environment, less what would tell the child that it runs under Vitest, npm, CI or an agent. */
function environment(extra) {
  const kept = Object.entries(process.env).filter(([name]) =>
    /^(PATH|HOME|TMPDIR|LANG|SystemRoot|NODE_EXTRA_CA_CERTS|npm_config_(registry|userconfig|cache)|.*_PROXY)$/i.test(
      name,
    ),
  )
  return { ...Object.fromEntries(kept), NO_COLOR: '1', ...extra }
}

/** Starts a program in a process group of its own, as a terminal does. */
export function start(program, args, cwd, env = {}) {
  const child = spawn(program, args, { cwd, env: environment(env), detached: true })
  const text = { raw: '', stdout: '' }
  child.stdout
    .setEncoding('utf8')
    .on('data', (chunk) => Object.assign(text, { raw: text.raw + chunk, stdout: text.stdout + chunk }))
  child.stderr.setEncoding('utf8').on('data', (chunk) => Object.assign(text, { raw: text.raw + chunk }))
  const output = () => stripVTControlCharacters(text.raw)
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, output: output(), ...text }))
  })
  return { output, ended, signal: (name) => process.kill(-child.pid, name) }
}

/** Runs a program that must succeed. */
export async function succeed(program, args, cwd, env = {}) {
  const result = await start(program, args, cwd, env).ended
  if (result.code !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${result.code}:\n${result.output}`)
  return result
}
