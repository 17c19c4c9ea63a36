import { type Node, refuse } from '../csharp/node.js'
import { argOf, BOOL, libraryType } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose } from './code.js'
import { asList, expressionAs, isSortable } from './conversions.js'
import type { Scope } from './scope.js'

/** `from … where … orderby … select …` over one source. */
export function query(node: Node, outer: Scope): Code {
  const [from, ...clauses] = node.children as [Node, ...Node[]]
  const changes = node.some(
    (inner) =>
      inner.has('++') ||
      inner.has('--') ||
      (inner.type === 'assignment_expression' && inner.parent?.type !== 'initializer_expression'),
  )
  if (from.optional('type') || changes) refuse(node)
  let items = asList(outer.expression(from.last)) ?? refuse(from)
  const scope = outer.nested({ frame: { result: undefined, isAsync: false } })
  const name = atom(scope.declare(from.get('name').name, argOf(items.type)))
  for (const clause of clauses) {
    if (clause.children.length !== 1) refuse(clause)
    const value =
      clause.type === 'where_clause' ? expressionAs(clause.first, BOOL, scope) : scope.expression(clause.first)
    const body = value.text.startsWith('{') ? '($2)' : '$2'
    const template = {
      where_clause: '$0.filter(($1) => $2)',
      select_clause: `$0.map(($1) => ${body})`,
      order_by_clause:
        isSortable(value.type) && `${DOTNET}.orderBy($0, ($1) => $2${clause.has('descending') ? ', -1' : ''})`,
    }[clause.type]
    const item = clause.type === 'select_clause' ? value.type : argOf(items.type)
    items = compose(template || refuse(clause), [items, name, value], libraryType('IEnumerable', [item]))
  }
  return { ...items, lazy: true }
}
