import { Language, Parser, type Tree, type TreeCursor } from 'web-tree-sitter'
import { applyDirectives } from './directives.js'
import { Node, type SourceFile } from './node.js'

export type Parse = (path: string, text: string) => Node

/** `grammar` is the path of the C# grammar's WebAssembly file. */
export async function cSharpParser(grammar: string): Promise<Parse> {
  await Parser.init()
  const parser = new Parser().setLanguage(await Language.load(grammar))
  return (path, written) => {
    const file = { path, written, ...applyDirectives(written) }
    let tree = parser.parse(file.text) as Tree
    const respelt = withNullTests(tree, file.text)
    if (respelt !== file.text) {
      tree.delete()
      tree = parser.parse(respelt) as Tree
    }
    const cursor = tree.walk()
    try {
      return copy(cursor, undefined, file)
    } finally {
      cursor.delete()
      tree.delete()
    }
  }
}

/** The grammar reads `a is null || b` as `a is (null || b)`. `==` means the same, and leaves every offset as it is. */
function withNullTests(tree: Tree, text: string): string {
  if (!/\bis\s+(not\s+)?null\b/.test(text)) return text
  let result = text
  for (const node of tree.rootNode.descendantsOfType('is_pattern_expression')) {
    const at = node.children.find((child) => child.type === 'is')?.startIndex ?? 0
    const [found, not] = /^is\s+(not\s+)?(?=null\b(?!\s+(?:or|and)\b))/.exec(text.slice(at, at + 200)) ?? []
    if (found)
      result =
        result.slice(0, at) +
        (not ? '!=' : '==') +
        found.slice(2).replace('not', '   ') +
        result.slice(at + found.length)
  }
  return result
}

function copy(cursor: TreeCursor, parent: Node | undefined, file: SourceFile): Node {
  const { nodeType, currentFieldName, startIndex, endIndex, startPosition } = cursor
  const node = new Node(
    nodeType,
    currentFieldName ?? undefined,
    parent,
    file,
    startIndex,
    endIndex,
    startPosition.row + 1,
  )
  node.broken = nodeType === 'ERROR'
  if (!cursor.gotoFirstChild()) return node
  let comments: string[] = []
  do {
    const type = cursor.nodeType
    node.broken ||= cursor.nodeIsMissing
    if (type === 'comment') comments.push(file.text.slice(cursor.startIndex, cursor.endIndex))
    else if (cursor.nodeIsNamed || type === 'this' || type === 'base') {
      const child = Object.assign(copy(cursor, node, file), { comments })
      comments = []
      node.children.push(child)
      node.broken ||= child.broken
    } else {
      node.tokens.push(type)
      if (cursor.currentFieldName === 'operator') node.operator = type
    }
  } while (cursor.gotoNextSibling())
  cursor.gotoParent()
  return node
}
