import { type BindingProblem, type BoundMethod, problemIn } from './bound-method.js'
import { declarations, type MethodDeclaration, type Role, useOfOtherCopy } from './declarations.js'
import { type Class, UNKNOWN_TYPE } from './declared-type.js'
import { roleProblem } from './role-problems.js'
import { methodSignature } from './signature.js'

type Bound<Kind> = Extract<Role, { kind: Kind }> & { readonly method: BoundMethod }
export type StepBinding = Bound<'step'>
export type HookBinding = Bound<'hook'>
export type TransformationBinding = Bound<'transformation'>

/** What the `@Binding` classes offer, ordered by file and then by line. */
export interface Registry {
  readonly steps: readonly StepBinding[]
  readonly hooks: readonly HookBinding[]
  readonly transformations: readonly TransformationBinding[]
  readonly problems: readonly BindingProblem[]
}

export const DEFAULT_ORDER = 10_000

export function buildRegistry(classes: readonly Class[] = [...declarations.keys()]): Registry {
  const adopted = new Set<Class>()
  const bound: (Role & { method: BoundMethod })[] = []
  const problems: BindingProblem[] = []
  const runHooks = new Set<Role>()

  for (const owner of classes.filter(isBinding)) {
    const lineage = lineageOf(owner)
    const nextBinding = lineage.findIndex((ancestor) => ancestor !== owner && isBinding(ancestor))
    const sources = nextBinding < 0 ? lineage : lineage.slice(0, nextBinding)
    for (const source of sources) adopted.add(source)

    for (const { method, roles } of methodsOf(owner, sources, lineage)) {
      for (const role of roles) {
        const problem = roleProblem(role, method)
        if (problem) problems.push(problemIn(method, problem))
        // A run hook that several classes inherit is still one hook.
        else if (!runHooks.has(role)) bound.push({ ...role, method })
        if (role.kind === 'hook' && role.event.endsWith('TestRun')) runHooks.add(role)
      }
    }
  }

  for (const orphan of classes.filter((candidate) => !adopted.has(candidate))) {
    const location = declarations.get(orphan)?.methods[0]?.location
    const message = `The class ${orphan.name} has steps, hooks or transformations, but no @Binding. Put @Binding on it, or on a class that extends it.`
    if (location) problems.push({ location, message })
  }
  const foreign = useOfOtherCopy()
  if (foreign) {
    const message = `This file loads a second copy of stepbind, so its bindings would be lost. Make stepbind a peer dependency of its package, and run "npm dedupe".`
    problems.push({ location: foreign, message })
  }

  bound.sort(({ method: { location: a } }, { method: { location: b } }) =>
    a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
  )
  return {
    steps: bound.filter((role) => role.kind === 'step'),
    hooks: bound.filter((role) => role.kind === 'hook'),
    transformations: bound.filter((role) => role.kind === 'transformation'),
    problems,
  }
}

function isBinding(candidate: Class): boolean {
  return declarations.get(candidate)?.binding !== undefined
}

/** The class, then its bases. */
export function lineageOf(owner: Class): Class[] {
  const base = Object.getPrototypeOf(owner)
  return base === Function.prototype || base === null ? [owner] : [owner, ...lineageOf(base)]
}

/** An override keeps the decorators of the method it overrides, and adds its own. */
function methodsOf(owner: Class, sources: readonly Class[], lineage: readonly Class[]) {
  const classScopes = lineage.flatMap((ancestor) => declarations.get(ancestor)?.scopes ?? [])
  const byName = new Map<string, { source: Class; declared: MethodDeclaration; roles: Role[] }>()
  for (const source of sources) {
    for (const declared of declarations.get(source)?.methods ?? []) {
      const name = `${declared.isStatic}:${String(declared.key)}`
      const override = byName.get(name)
      if (override) override.roles.push(...declared.roles)
      else byName.set(name, { source, declared, roles: [...declared.roles] })
    }
  }
  return [...byName.values()].map(({ source, declared: { key, isStatic, location }, roles }) => {
    const { parameters, type: returns = UNKNOWN_TYPE } = methodSignature(isStatic ? source : source.prototype, key)
    const scopes = [...classScopes, ...roles.flatMap((role) => (role.kind === 'scope' ? role.options : []))]
    return { method: { owner, key, isStatic, location, parameters, returns, scopes }, roles }
  })
}
