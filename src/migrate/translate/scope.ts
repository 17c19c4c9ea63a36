import type { Declaration, Member } from '../csharp/declarations.js'
import { type Node, refuse } from '../csharp/node.js'
import type { Program } from '../csharp/program.js'
import { type Type, VOID } from '../csharp/types.js'
import { variableName } from '../target/names.js'
import type { Target } from '../target/target.js'
import { atom, type Code, compose, WRITES } from './code.js'

/** An argument of a call. `code` is set once it has been translated, so that this happens once. */
export interface Argument {
  readonly node: Node
  readonly name?: string
  code?: Code
}

/** The translators call each other through this, since the grammar is recursive and imports must not be. */
export interface Translators {
  expression(node: Node, scope: Scope, expected?: Type): Code
  invoke(callee: Node, args: readonly Argument[], scope: Scope): Code
  statement(node: Node, scope: Scope): string[]
}

/** The function whose body is being translated. */
export interface Frame {
  /** What `return` must give. A lambda's may be unknown until its first `return`. */
  result: Type | undefined
  readonly isAsync: boolean
  /** Set for a method, which can be made async if it has to wait. */
  readonly method?: Member
}

/** What the code at one place can see. */
export class Scope {
  readonly #locals = new Map<string, Code>()
  readonly #names = new Set<string>()
  #parent: Scope | undefined
  frame: Frame = { result: VOID, isAsync: false }
  /** What `this` is called; nothing in static code. */
  self: string | undefined
  /** The error that a bare `throw` throws again. */
  caught: string | undefined
  /** Set where text is only read by people, so that the form of a number or date in it does not matter. */
  loose = false
  /** Statements that must come before the one being translated. */
  prelude: string[] | undefined
  /** The expression that its statement runs first and once, so that parts of it can move to the prelude. */
  root: Node | undefined
  /** Code that stands for a node, such as the subject of `?.` once it is known not to be null. */
  substitutes = new Map<Node, Code>()

  constructor(
    readonly target: Target,
    readonly member: Member,
    private readonly translators: Translators,
  ) {
    this.self = member.modifiers.has('static') ? undefined : 'this'
  }

  get program(): Program {
    return this.target.program
  }

  get owner(): Declaration {
    return this.member.owner
  }

  nested(changes: Partial<Pick<Scope, 'frame' | 'caught' | 'prelude' | 'root'>> = {}): Scope {
    const { frame, self, caught, loose, substitutes } = this
    const scope = Object.assign(
      new Scope(this.target, this.member, this.translators),
      { frame, self, caught, loose, substitutes },
      changes,
    )
    scope.#parent = this
    return scope
  }

  expression(node: Node, expected?: Type): Code {
    return this.substitutes.get(node) ?? this.translators.expression(node, this, expected)
  }

  invoke(callee: Node, args: readonly Argument[]): Code {
    return this.translators.invoke(callee, args, this)
  }

  statement(node: Node): string[] {
    return this.translators.statement(node, this)
  }

  valueOf(argument: Argument): Code {
    argument.code ??= this.expression(argument.node)
    return argument.code
  }

  loosely<T>(work: () => T): T {
    const { loose } = this
    this.loose = true
    try {
      return work()
    } finally {
      this.loose = loose
    }
  }

  local(name: string): Code | undefined {
    return this.#locals.get(name) ?? this.#parent?.local(name)
  }

  /** Gives the variable's TypeScript name. */
  declare(name: string, type: Type, wanted = name): string {
    const text = variableName(wanted, (each) => this.#isTaken(each))
    this.#names.add(text)
    this.#locals.set(name, atom(text, type))
    return text
  }

  /** A name for a variable that the C# does not have, which hides none that it has. */
  temporary(wanted: string): string {
    const { text } = this.member.node
    const name = variableName(
      wanted,
      (each) => this.#isTaken(each) || new RegExp(`(?<![.\\w])${each}\\b(?=\\s*[=;,)]|\\s+in\\b)`).test(text),
    )
    this.#names.add(name)
    return name
  }

  alias(name: string, code: Code): void {
    this.#locals.set(name, code)
  }

  /** Declares a variable that an expression assigns, as `out var` and patterns do. */
  declareAhead(name: Node, type: Type): Code {
    const text = this.declare(name.name, type)
    ;(this.prelude ?? refuse(name)).push(`let ${text}!: ${this.target.typeText(type)}`)
    return atom(text, type)
  }

  /** Evaluates part of the expression `whole` ahead of its statement. */
  hoist(code: Code, wanted: string, whole: Node): Code {
    if (whole !== this.root || !this.prelude) refuse(whole, 'the order in which its parts run would change')
    const name = this.temporary(wanted)
    this.prelude.push(`const ${name} = ${code.text}`)
    return atom(name, code.type)
  }

  /** Waits for a promise, where C# awaits or blocks. */
  awaited(code: Code, type: Type, node: Node): Code {
    const { isAsync, method } = this.frame
    if (!isAsync && !method) refuse(node, 'it waits, and a constructor, property or plain lambda cannot')
    if (!isAsync && method) this.target.facts.async.add(this.target.names.rootOf(method))
    return compose('await $0', [code], type, WRITES)
  }

  #isTaken(name: string): boolean {
    return this.#names.has(name) || (this.#parent !== undefined && this.#parent.#isTaken(name))
  }
}

export function argumentsOf(list: Node | undefined): Argument[] {
  return (list?.children ?? []).map((argument) => ({ node: argument.last, name: argument.optional('name')?.name }))
}
