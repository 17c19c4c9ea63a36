import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, isAbsolute, relative, sep } from 'node:path'
import { toFilePath } from '../../bindings/location.js'
import type { Feature } from '../../gherkin/model.js'
import { readFeature } from '../../gherkin/read-feature.js'
import { SourceError } from '../../gherkin/source-error.js'
import type { CsProject } from './csproj.js'
import type { SourceTree } from './files.js'
import type { Settings } from './settings.js'

/** Reads the features, and gives them and their data files, byte for byte, under their new paths. */
export async function copyFeatures(
  project: CsProject,
  { language }: Settings,
  tree: SourceTree,
): Promise<{ features: Feature[]; files: Map<string, Buffer> }> {
  const features: Feature[] = []
  const data = new Set<string>()
  for (const file of project.features) {
    const path = tree.pathOf(file)
    try {
      const options = {
        path,
        language: { ...language, feature: language.feature ?? 'en-US' },
        onDataFile: (each: string) => data.add(each),
      }
      features.push((await readFeature(file, options)).feature)
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      tree.note(path, `It was copied, but cannot be read, so it will fail. ${error.message.split('\n')[0]}`)
    }
  }
  // A data file is named by its way from the feature, so the two keep their places.
  const all = [...project.features, ...[...data].filter((file) => existsSync(file))]
  let root = dirname(all[0] as string)
  while (dirname(root) !== root && !all.every((file) => file.startsWith(root + sep))) root = dirname(root)
  const files = new Map(
    all.map((file) => [
      `features/${toFilePath(relative(root, file)).replace(/\.feature$/i, '.feature')}`,
      readFileSync(file),
    ]),
  )

  for (const file of project.copied.filter(
    (each) =>
      !all.includes(each) &&
      !/^(reqnroll|specflow)\.json$|\.(runsettings|srprofile|dll|exe)$|\.runner\.json$/i.test(basename(each)),
  )) {
    const way = relative(project.folder, file)
    files.set(`data/${toFilePath(way.startsWith('..') || isAbsolute(way) ? basename(file) : way)}`, readFileSync(file))
  }
  return { features, files }
}
