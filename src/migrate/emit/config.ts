import { quote } from '../../matching/snippet.js'
import type { Settings } from '../project/settings.js'
import { indent } from '../translate/code.js'

export function suiteConfig({ language, skipsMissingSteps, reports }: Settings, name?: string): string {
  const group = (key: string, values: Readonly<Record<string, string | undefined>>) => {
    const given = Object.entries(values).flatMap(([each, value]) => (value ? `${each}: ${quote(value)}` : []))
    return given.length > 0 ? [`${key}: { ${given.join(', ')} },`] : []
  }
  const options = [
    ...group('language', language),
    ...(skipsMissingSteps ? ["missingOrPendingSteps: 'skip',"] : []),
    ...group('reports', reports),
  ]
  const plugins =
    options.length > 0
      ? ['plugins: [', ...indent(['stepbind({', ...indent(options), '}),']), '],']
      : ['plugins: [stepbind()],']
  const body = indent([...plugins, ...group('test', { name })]).join('\n')
  return `import { stepbind } from 'stepbind/vitest'\nimport { defineConfig } from 'vitest/config'\n\nexport default defineConfig({\n${body}\n})\n`
}

/** Each suite has bindings of its own, so each is a project. */
export const PROJECTS_CONFIG = `import { defineConfig } from 'vitest/config'

export default defineConfig({ test: { projects: ['*/vitest.config.ts'] } })
`
