import type { Decorators } from '../bindings/decorators.js'
import type { Declaration, Member } from '../csharp/declarations.js'
import type { Target } from '../target/target.js'
import { marker, pendingHooks, standIn } from './additions.js'
import { declarationText } from './declaration.js'
import { exportOf, importedNames, modules } from './modules.js'

export interface Layout {
  /** The module that a type goes to. */
  fileOf(own: Declaration): string
  /** Whether a type belongs to the tests, and not to the application that they test. */
  isTestCode(own: Declaration): boolean
  progress(text: string): void
}

/** Translates the binding classes and all that they reach. Gives the modules, and the types that are in them. */
export function emitProject(
  target: Target,
  decorators: Decorators,
  frameworkHooks: readonly Member[],
  layout: Layout,
): { files: Map<string, string>; emitted: Declaration[] } {
  const { names, program } = target
  const texts = new Map<Declaration, string>()
  const foreign = new Set<string>()
  for (let known = -1; known !== target.factCount; ) {
    known = target.factCount
    for (const each of [texts, foreign, target.gaps]) each.clear()
    const reached = new Set(decorators.classes)
    for (const own of reached) {
      layout.progress(`Translating ${own.name}`)
      const text = declarationText(own, target, decorators)
      texts.set(own, text)
      for (const name of importedNames(text)) {
        const used = names.types.get(name)
        if (typeof used === 'string') foreign.add(used)
        else if (used) reached.add(used)
      }
      // Whoever ports a method needs the types that it names.
      const left = layout.isTestCode(own) ? own.members.filter((member) => target.gaps.has(member)) : []
      for (const node of left.flatMap((member) => [...member.node.walk()])) {
        const used =
          /^(identifier|generic_name)$/.test(node.type) && node.field !== 'name' && /^\p{Lu}/u.test(node.text)
            ? program.find(node)
            : undefined
        if (used && used.kind !== 'delegate' && !used.name.endsWith('Attribute')) reached.add(used)
      }
    }
  }
  const files = modules([
    ...[...texts].map(([own, text]) => exportOf(own, text, layout.fileOf(own), target)),
    ...[...foreign].sort().map((name) => standIn(name, target)),
    ...[...decorators.transformations.markers].map(([name, type]) => marker(name, type)),
    ...(frameworkHooks.length > 0 ? [pendingHooks(frameworkHooks, target)] : []),
  ])
  return { files, emitted: [...texts.keys()] }
}
