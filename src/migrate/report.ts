import { counted } from '../bindings/counted.js'
import type { Decorators } from './bindings/decorators.js'
import type { Declaration } from './csharp/declarations.js'
import { pendingError, titleOf } from './emit/gaps.js'
import type { Impact } from './impact.js'
import type { Note } from './project/files.js'
import { IMPORT, type Target } from './target/target.js'

/** What came of one suite. */
export interface Outcome {
  /** Each as how many there are now, and how many there were. */
  readonly counts: Readonly<
    Record<'steps' | 'bindingBodies' | 'bodies' | 'scenarios', readonly [done: number, all: number]>
  >
  /** First those that block the most scenarios. */
  readonly left: readonly { blocks: number; title: string; module: string; source: string; reason: string }[]
  readonly unbound: readonly Note[]
}

interface Translation {
  readonly target: Target
  readonly decorators: Decorators
  readonly emitted: readonly Declaration[]
  readonly files: ReadonlyMap<string, string>
  readonly impact: Impact
  readonly stepAttributes: number
}

export function outcomeOf({ target, decorators, emitted, files, impact, stepAttributes }: Translation): Outcome {
  const bodies = emitted.flatMap(({ members }) => members.filter(({ body, setter }) => body ?? setter))
  const share = (members: typeof bodies) =>
    [members.filter((member) => !target.gaps.has(member)).length, members.length] as const
  const places = new Map<string, string>()
  for (const [file, text] of files)
    for (const [index, line] of text.split('\n').entries()) {
      const error = /new PendingStepError\(['"]Port .*?\.['"]\)/.exec(line)?.[0]
      if (error && !places.has(error)) places.set(error, `${file}:${index + 1}`)
    }
  const left = [...target.gaps].map(([part, { reason, line }]) => ({
    blocks: impact.blocked.get(part) ?? 0,
    title: titleOf(part),
    module: places.get(pendingError(part).replace(IMPORT, '')) ?? '',
    source: `${part.node.file.path}:${line}`,
    reason,
  }))
  return {
    counts: {
      steps: [decorators.entries.filter(({ pattern }) => pattern).length, stepAttributes],
      bindingBodies: share(bodies.filter((member) => decorators.of(member).length > 0)),
      bodies: share(bodies),
      scenarios: [impact.ready, impact.scenarios],
    },
    left: left.sort((a, b) => b.blocks - a.blocks),
    unbound: impact.unbound.map(({ feature, step }) => ({
      where: `${feature.path}:${step.line}`,
      text: step.keyword + step.text,
    })),
  }
}

export function summaryOf(outcomes: readonly Outcome[]): string[] {
  const total = (key: keyof Outcome['counts']) => {
    const [done = 0, all = 0] = [0, 1].map((index) =>
      outcomes.reduce((sum, { counts }) => sum + (counts[key][index] ?? 0), 0),
    )
    return `${done} of ${all}${all > 0 ? ` (${Math.floor((100 * done) / all)}%)` : ''}`
  }
  return [
    `Step attributes carried over: ${total('steps')}`,
    `Bodies of steps, hooks and transformations translated: ${total('bindingBodies')}`,
    `Bodies translated in all: ${total('bodies')}`,
    `Scenarios that reach nothing left to port: ${total('scenarios')}`,
  ]
}

/** Users' text stays text in Markdown. What stands in backticks is code, where only a bar needs escaping. */
function escaped(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/`[^`]*`|[\\<>[\]*|&`]|(?<![\p{L}\p{N}])_/gu, (part) =>
      part.length > 1 ? part.replaceAll('|', '\\|') : `\\${part}`,
    )
}

function section(title: string, lead: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, '', lead, '', ...lines, ''] : []
}

const listOf = (notes: readonly Note[]) => notes.map(({ where, text }) => `- ${escaped(where)}: ${escaped(text)}`)

/** `MIGRATION.md`. `outcomes` are by the folder that each suite is in. */
export function reportOf(outcomes: ReadonlyMap<string, Outcome>, notes: readonly Note[]): string {
  const rows = [...outcomes]
    .flatMap(([folder, { left }]) => left.map((each) => ({ ...each, module: each.module && folder + each.module })))
    .sort((a, b) => b.blocks - a.blocks)
    .map(
      ({ blocks, title, module, source, reason }) =>
        `| ${[String(blocks), title, module, source, reason].map(escaped).join(' | ')} |`,
    )
  const header = ['| Scenarios blocked | Member | TypeScript | C# | Why |', '|---|---|---|---|---|']
  const unbound = [...outcomes.values()].flatMap((each) => each.unbound)
  return [
    '# Migration',
    '',
    ...summaryOf([...outcomes.values()]).map((line) => `- ${line}`),
    '',
    'Run `npm install`, then `npx stepbind check` to match every step without running it, and `npm test`.',
    'Paths of C# and feature files below start at the folder that was migrated.',
    '',
    ...(rows.length + unbound.length + notes.length === 0 ? ['Nothing is left to port.', ''] : []),
    ...section(
      '## Left to port',
      `${counted(rows.length, 'member')}, each with its C# in a comment. Until it is ported, a scenario that reaches it is pending. The reason is the first that was met.`,
      rows.length > 0 ? [...header, ...rows] : [],
    ),
    ...section('## Steps with no definition', 'No step attribute that was read fits these.', listOf(unbound)),
    ...section(
      '## Not understood or not carried over',
      'The new project lacks these, or treats them otherwise.',
      listOf(notes),
    ),
  ].join('\n')
}
