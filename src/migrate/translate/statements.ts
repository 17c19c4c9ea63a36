import { type Node, refuse } from '../csharp/node.js'
import { BOOL, labelOf } from '../csharp/types.js'
import { braced, commented, indent, present } from './code.js'
import { asList, distance, expressionAs, itemTypeOf } from './conversions.js'
import { checkUnchanged } from './deferred.js'
import { widened } from './equality.js'
import { disposing, tryStatement } from './guarded.js'
import { returning } from './lambdas.js'
import type { Scope } from './scope.js'
import { declareLocalFunctions, localFunction, variables } from './variables.js'

type Translate = (node: Node, scope: Scope) => string[]

const STATEMENTS: Readonly<Record<string, Translate>> = {
  block: (node, outer) => {
    const scope = outer.nested()
    declareLocalFunctions(node, scope)
    const functions = node.all('local_function_statement')
    // An arrow function must come before its first call, and may come before the variables it reads.
    const others = sequence(
      node.children.filter((child) => !functions.includes(child)),
      scope,
    )
    return [...functions.flatMap((each) => localFunction(each, scope)), ...others]
  },
  empty_statement: () => [],
  expression_statement: (node, scope) => evaluation(node.first, scope),
  local_declaration_statement: (node, scope) => variables(node.last, scope),
  return_statement: (node, scope) => (node.children.length > 0 ? returning(node.first, scope) : ['return']),
  throw_statement: thrown,
  throw_expression: thrown,
  break_statement: () => ['break'],
  continue_statement: () => ['continue'],
  if_statement: ifStatement,
  while_statement: (node, scope) => braced(`while (${condition(node, scope)})`, body(node, scope)),
  do_statement: (node, scope) => [`${braced('do', body(node, scope)).join('\n')} while (${condition(node, scope)})`],
  for_statement: forStatement,
  foreach_statement: forEachStatement,
  switch_statement: switchStatement,
  try_statement: tryStatement,
  using_statement: (node, scope) =>
    braced(
      '',
      disposing(node, scope.nested({ prelude: scope.prelude }), (inner) => body(node, inner)),
    ),
  // JavaScript runs one thing at a time.
  lock_statement: (node, scope) => braced('', scope.nested().statement(node.last)),
}

/** A block comes without its braces. An expression is translated as the statement that evaluates it. */
export function statement(node: Node, scope: Scope): string[] {
  const prelude: string[] = []
  Object.assign(scope, { prelude, root: undefined })
  const translate = STATEMENTS[node.type] ?? (node.type.endsWith('_statement') ? refuse(node) : evaluation)
  const lines = translate(node, scope)
  return node.type === 'return_statement' ? lines : [...prelude, ...lines]
}

export function sequence(nodes: readonly Node[], scope: Scope): string[] {
  const lines: string[] = []
  for (const [index, node] of nodes.entries()) {
    const previous = nodes[index - 1]
    if (previous && /\n\s*\n/.test(node.file.text.slice(previous.end, node.start))) lines.push('')
    lines.push(...commentsOf(node))
    if (node.type === 'local_declaration_statement' && node.has('using'))
      return [...lines, ...disposing(node, scope, (inner) => sequence(nodes.slice(index + 1), inner))]
    lines.push(...(node.type === 'block' ? braced('', scope.statement(node)) : scope.statement(node)))
  }
  return lines
}

export function commentsOf({ comments }: Node): string[] {
  return comments.flatMap((comment) =>
    commented(comment.replace(/^\/[/*]+ ?|\s*\*\/$/g, '').replace(/\n[ \t]*/g, '\n')),
  )
}

function evaluation(node: Node, scope: Scope): string[] {
  scope.root = node
  const { text, lazy } = scope.expression(node)
  if (lazy && !text.endsWith('.reverse()') && node.type === 'invocation_expression')
    refuse(node, 'nothing reads its query, so C# never runs it')
  // With no semicolons, such a line would continue the one before it.
  return text ? [/^[([`/+-]/.test(text) ? `;${text}` : text] : []
}

function thrown(node: Node, scope: Scope): string[] {
  return [`throw ${node.children.length > 0 ? scope.expression(node.first).text : (scope.caught ?? refuse(node))}`]
}

function condition(node: Node, scope: Scope): string {
  return expressionAs(node.get('condition'), BOOL, scope).text
}

function body(node: Node, scope: Scope, field = 'body'): string[] {
  return scope.nested().statement(node.get(field))
}

function ifStatement(node: Node, scope: Scope): string[] {
  const head = `if (${condition(node, scope)})`
  const then = body(node, scope, 'consequence')
  const alternative = node.optional('alternative')
  const [only = ''] = then
  const short = then.length === 1 && /^(return|throw|break|continue)\b[^\n]*$/.test(only) && (head + only).length < 100
  if (!alternative) return short ? [`${head} ${only}`] : braced(head, then)
  const otherwise =
    alternative.type === 'if_statement' ? ifStatement(alternative, scope) : braced('', body(node, scope, 'alternative'))
  return [`${head} {`, ...indent(then), `} else ${otherwise[0]}`, ...otherwise.slice(1)]
}

function forStatement(node: Node, outer: Scope): string[] {
  const scope = outer.nested()
  const parts = (field: string) => node.children.filter((child) => child.field === field)
  const start = parts('initializer').flatMap((part) =>
    part.type === 'variable_declaration' ? variables(part, scope) : scope.expression(part).text,
  )
  const declared = start.map((text, index) => text.replace(/^(let|const) /, index === 0 ? 'let ' : '')).join(', ')
  const test = node.optional('condition') ? condition(node, scope) : ''
  const updates = parts('update').map((part) => scope.expression(part).text)
  return braced(`for (${declared}; ${test}; ${updates.join(', ')})`, body(node, scope))
}

function forEachStatement(node: Node, outer: Scope): string[] {
  const scope = outer.nested()
  const source = outer.expression(node.get('right'))
  const item = itemTypeOf(source.type)
  if (!item || node.has('await')) refuse(node, `foreach over ${labelOf(source.type)} is not translated`)
  const [left, written] = [node.get('left'), node.optional('type')]
  const stated = written && written.type !== 'implicit_type' ? scope.program.typeOf(written) : item
  if (distance(item, stated, scope.program) === undefined)
    refuse(node, `its foreach casts each item to ${labelOf(stated)}`)
  checkUnchanged(node.get('right'), node.get('body'))
  const pair = item.kind === 'KeyValuePair' && left.children.length === 2
  if (left.type !== 'identifier' && !pair) refuse(left)
  const variable = pair
    ? `[${left.children.map(({ name }, index) => scope.declare(name, item.args[index] ?? item)).join(', ')}]`
    : scope.declare(left.name, item.kind === 'int' ? stated : item)
  const iterable = /^(HashSet|Dictionary)$/.test(source.type.kind) ? source : (asList(source) ?? source)
  return braced(`for (const ${variable} of ${present(iterable).text})`, body(node, scope))
}

function switchStatement(node: Node, outer: Scope): string[] {
  const subject = widened(outer.expression(node.get('value')), node.get('value'), outer)
  const scope = outer.nested()
  const sections = node.get('body').children.flatMap((section) => {
    const label = section.has('default') ? undefined : section.first
    const constant = label?.type === 'constant_pattern' ? label.first : label
    if (
      section.child('when_clause') ||
      constant?.type.endsWith('_pattern') ||
      /^(object|own|parameter)$/.test(subject.type.kind)
    )
      refuse(section, 'a switch statement over patterns is not translated')
    const head = constant
      ? `case ${expressionAs(constant, { ...subject.type, nullable: true }, scope).text}:`
      : 'default:'
    return [
      head,
      ...indent(
        sequence(
          section.children.filter((child) => child !== label),
          scope,
        ),
      ),
    ]
  })
  return braced(`switch (${subject.text})`, sections)
}
