import type { Dialect } from '@cucumber/gherkin'
import type { ScopeOptions } from '../../bindings/declarations.js'
import type { Step } from '../../gherkin/model.js'
import { looksLikeRegex, type Pattern, regexPattern } from '../../matching/pattern.js'
import { naturalType } from '../../matching/placeholders.js'
import { quote } from '../../matching/snippet.js'
import { type Attribute, type Declaration, isStatic, type Member } from '../csharp/declarations.js'
import { attempt, Untranslatable } from '../csharp/node.js'
import { isNumber, labelOf, ownType, required } from '../csharp/types.js'
import { converterOf } from '../library/tables.js'
import { type Gap, IMPORT, type Target } from '../target/target.js'
import {
  derivedFrom,
  HOOK,
  hasBinding,
  hookTags,
  isAbstract,
  literalTag,
  orderOf,
  STEP,
  scopesOf,
  TRANSFORMATION,
  textArgument,
} from './attributes.js'
import { call, scopeLine } from './decorator-text.js'
import { methodNamePatterns } from './method-name.js'
import { simplest, type Written, writeExpression, writeStepRegex } from './patterns.js'
import { Transformations } from './transformations.js'

/** What decides how a suite's patterns are read. */
export interface Conventions {
  readonly knowsExpressions: boolean
  readonly dialect: Dialect | undefined
  /** The suite's steps, each text once. */
  readonly steps: readonly Step[]
  readonly note: (where: string, text: string) => void
}

/** A step definition or a hook, as far as telling which scenarios run it needs. */
export interface Entry {
  readonly member: Member
  /** The attribute's name. */
  readonly kind: string
  readonly pattern?: Pattern
  readonly scopes: readonly ScopeOptions[]
}

/** The decorators of the binding classes and their methods. */
export class Decorators {
  readonly entries: Entry[] = []
  readonly transformations: Transformations
  /** Methods that must not run as they are, whatever their bodies say. */
  readonly gaps = new Map<Member, Gap>()
  readonly #lines = new Map<Member | Declaration, string[]>()
  readonly #placeholders: Set<string>

  /** `candidates` are the types of the assemblies in which bindings are looked for. */
  constructor(
    candidates: readonly Declaration[],
    private readonly target: Target,
    private readonly conventions: Conventions,
  ) {
    const { program } = target
    const marked = candidates.filter((own) => own.kind === 'class' && hasBinding(own, program) && !isAbstract(own))
    const classes = new Set(
      marked.flatMap((own) =>
        program.lineage(ownType(own)).flatMap((base) => (base.own?.kind === 'class' ? base.own : [])),
      ),
    )
    const methods = [...classes].flatMap(({ members }) => members.filter(({ kind }) => kind === 'method'))
    const having = (pattern: RegExp) =>
      methods.filter(({ attributes }) => attributes.some(({ name }) => pattern.test(name)))
    this.transformations = new Transformations(having(TRANSFORMATION), having(STEP), target)
    const enums = having(STEP).flatMap(({ parameters }) =>
      parameters.flatMap(({ type }) => program.typeOf(type).own ?? []),
    )
    const named = enums.filter((own) => own.kind === 'enum' && target.names.ofType(own) === own.name)
    this.#placeholders = new Set([...this.transformations.placeholders, ...named.map(({ name }) => name)])

    for (const own of classes) {
      const scopes = attempt(() => scopesOf(own, program)) ?? []
      this.#lines.set(own, [...(marked.includes(own) ? [`@${IMPORT}Binding`] : []), ...scopes.map(scopeLine)])
      if (marked.includes(own)) target.facts.injected.add(own)
    }
    for (const method of methods) this.#read(method)
    for (const own of candidates.filter((each) => !classes.has(each))) {
      const unbound = own.members.some(({ attributes }) =>
        attributes.some(({ name }) => STEP.test(name) || HOOK.test(name)),
      )
      if (unbound)
        conventions.note(
          `${own.node.file.path}:${own.node.line}`,
          `${own.name} has steps or hooks, but is no [Binding] class and is the base of none. They never ran in C# either.`,
        )
    }
  }

  get classes(): Declaration[] {
    return [...this.#lines.keys()].filter((each) => 'members' in each)
  }

  of(declared: Member | Declaration): readonly string[] {
    return this.#lines.get(declared) ?? []
  }

  #read(member: Member): void {
    const { program } = this.target
    const lines: string[] = []
    let scopes: ScopeOptions[] = []
    const guarded = ({ node }: { node: Attribute['node'] }, work: () => void) => {
      try {
        work()
      } catch (error) {
        const reason =
          error instanceof Untranslatable
            ? error.message
            : `its pattern cannot be used: ${(error as Error).message.split('\n')[0]}`
        this.gaps.set(member, { reason: `an attribute was not understood: ${reason}`, line: node.line })
        this.conventions.note(
          `${node.file.path}:${node.line}`,
          `An attribute of ${member.name} was not carried over: ${reason}.`,
        )
      }
    }
    const binds = (attribute: Attribute) =>
      [STEP, HOOK, TRANSFORMATION].some((each) => each.test(attribute.name)) || derivedFrom(attribute, program)
    if (!member.attributes.some(binds)) return
    guarded(member, () => {
      const own = scopesOf(member, program)
      scopes = [
        ...program.lineage(ownType(member.owner)).flatMap((base) => (base.own ? scopesOf(base.own, program) : [])),
        ...own,
      ]
      lines.push(...own.map(scopeLine))
    })
    for (const attribute of member.attributes.filter(binds)) {
      const custom = derivedFrom(attribute, program)
      const before = lines.length
      guarded(attribute, () => {
        if (custom)
          throw new Untranslatable(attribute.node, `[${attribute.name}] is the project's own kind of [${custom}]`)
        const read = STEP.test(attribute.name)
          ? this.#step
          : HOOK.test(attribute.name)
            ? this.#hook
            : this.#transformation
        lines.push(read.call(this, attribute, member, scopes))
      })
      // A step that is not bound fails, but nothing would miss a hook.
      if (lines.length === before && /^(Before|After|Hook)/.test(custom ?? attribute.name))
        lines.push(`@${IMPORT}BeforeScenario`)
    }
    this.#lines.set(member, lines)
  }

  #step(attribute: Attribute, member: Member, scopes: readonly ScopeOptions[]): string {
    const { program } = this.target
    const { text, pattern, stated } = this.#pattern(attribute, member)
    const types = member.parameters.map(({ type }) => required(program.typeOf(type)))
    const hasTable = () => this.conventions.steps.some((step) => step.table && pattern.regex.test(step.text))
    const raw = (index: number) => (index >= pattern.slots.length && hasTable() ? `${IMPORT}DataTable` : 'String')
    const stating = types.map(
      (type, index) =>
        this.transformations.markerOf(type) ?? (this.transformations.converts(type) ? undefined : raw(index)),
    )
    if (/Then|StepDefinition/.test(attribute.name) && this.transformations.resultOf(member).kind === 'bool')
      this.conventions.note(
        `${member.node.file.path}:${member.node.line}`,
        `C# ignores what ${member.name} returns. Here, false fails the step.`,
      )
    for (const type of types) {
      for (const transformation of this.transformations.serving(type)) this.target.noteUse(member, transformation)
      if (!this.transformations.converts(type))
        this.gaps.set(member, {
          reason: `nothing converts the step's text to ${labelOf(type)}: write a @StepArgumentTransformation, and take out "types"`,
          line: member.node.line,
        })
    }
    // The compiler holds {int} to a number, where Reqnroll goes by the parameter alone.
    const misfits = pattern.slots.some(({ placeholder }, index) => {
      const type = types[index]
      return (
        placeholder !== undefined &&
        (!type || (naturalType(placeholder) === Number && !isNumber(type) && type.kind !== 'enum'))
      )
    })
    const listed = stating.map(
      (each, index) =>
        each ?? /^[A-Z]/.exec(converterOf(types[index] as never, this.target) ?? '')?.input ?? 'undefined',
    )
    const obsolete = member.attributes.find(({ name }) => name === 'Obsolete')
    this.entries.push({ member, kind: attribute.name, pattern, scopes })
    return call(attribute.name, text, {
      expressionType: stated && quote(stated),
      types: misfits || stating.some(Boolean) ? `[${listed.join(', ')}]` : undefined,
      obsolete: obsolete && quote(attempt(() => textArgument(obsolete, 0, [], program)) ?? 'It is marked as obsolete.'),
    })
  }

  #pattern(attribute: Attribute, member: Member): Written {
    const { dialect, knowsExpressions, steps } = this.conventions
    const source = textArgument(attribute, 0, ['regex', 'expression'], this.target.program)
    if (source === undefined) {
      const types = attribute.name === 'StepDefinition' ? ['Given', 'When', 'Then'] : [attribute.name]
      const keywords = types.flatMap((type) => [type, ...(dialect?.[type.toLowerCase() as 'given'] ?? [])])
      const candidates = methodNamePatterns(
        member.name,
        member.parameters.map(({ name }) => name),
        keywords,
      )
      return simplest(
        candidates.map((regex) => ({ text: String(regex), pattern: regexPattern(regex) })),
        steps,
      )
    }
    const stated = attribute.named.get('expressiontype')?.text ?? ''
    const isRegex = /Regular/.test(stated) || !knowsExpressions || (!/Cucumber/.test(stated) && looksLikeRegex(source))
    return isRegex ? writeStepRegex(source, steps) : writeExpression(source, this.#placeholders)
  }

  #hook(attribute: Attribute, member: Member, scopes: readonly ScopeOptions[]): string {
    const { program, facts } = this.target
    const kind = /^(Before|After)$/.test(attribute.name) ? `${attribute.name}Scenario` : attribute.name
    if (!isStatic(member) && /TestRun|Feature/.test(kind))
      throw new Untranslatable(attribute.node, `[${kind}] must stand on a static method`)
    const tags = hookTags(attribute, program)
    const quoted = tags.map((tag) => quote(literalTag(tag))).join(', ')
    const order = orderOf(attribute, program)
    for (const own of member.parameters.flatMap(({ type }) => program.typeOf(type).own ?? [])) {
      facts.injected.add(own)
      this.target.noteUse(member, own)
    }
    this.entries.push({ member, kind, scopes: [...scopes, ...tags.map((tag) => ({ tag }))] })
    return order === undefined
      ? call(kind, quoted, {})
      : call(kind, '', { tags: quoted ? `[${quoted}]` : undefined, order: String(order) })
  }

  #transformation(attribute: Attribute, member: Member): string {
    const { program } = this.target
    const source = textArgument(attribute, 0, ['regex'], program)
    // Reqnroll does not hold a table against the regex.
    const takesTable = program.typeOf(member.parameters[0]?.type).kind === 'Table'
    const pattern = source === undefined || takesTable ? undefined : writeStepRegex(source, []).text
    const order = orderOf(attribute, program)?.toString()
    const options = {
      ...this.transformations.optionsFor(member, textArgument(attribute, -1, ['name'], program)),
      order,
    }
    const plain = Object.values(options).every((value) => value === undefined)
    return call('StepArgumentTransformation', plain ? (pattern ?? '') : '', plain ? {} : { pattern, ...options })
  }
}
