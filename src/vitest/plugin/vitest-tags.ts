import { combinedTags } from '../../gherkin/model.js'
import type { Suite } from './suite.js'

/** Vitest refuses a filter on a tag that is not declared, so for a filter or a listing the features' tags are. */
export async function declareTags(suite: Suite): Promise<void> {
  const { vitest } = suite.host
  if (!vitest.config.tagsFilter?.length && !vitest.config.listTags) return
  const configs = [vitest.config, ...vitest.projects.map((project) => project.config)]
  for (const config of configs) {
    config.tagsFilter &&= config.tagsFilter.map((expression) => expression.replace(/(?<=^|[\s(!&|])@/g, ''))
  }
  const names = new Set<string>()
  for (const file of await suite.featureFiles()) {
    // A file that cannot be read is reported when it runs.
    const { feature } = await suite.read(file).catch(() => ({ feature: undefined }))
    for (const scenario of feature?.scenarios ?? [])
      for (const tag of feature ? combinedTags(feature, scenario) : []) names.add(tag)
  }
  for (const { config } of suite.projects) {
    for (const { name } of config.tags) names.delete(name)
    config.tags.push(...[...names].map((name) => ({ name })))
  }
}
