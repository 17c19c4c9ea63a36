const HEADER = '// What the migrated code needs of .NET, where JavaScript would give another result or would not throw.'

const IMPORTS: readonly (readonly [from: string, names: readonly string[]])[] = [
  ['node:util', ['isDeepStrictEqual']],
  ['stepbind', ['DataTable', 'PendingStepError']],
  ['vitest', ['expect']],
]

/** Those declarations of the support library that the modules use. A blank line divides one from the next. */
export function supportModule(library: string, modules: Iterable<string>): string {
  const blocks = library
    .trim()
    .split(/\n{2,}/)
    .map((text) => ({ text, name: /^(?:export )?(?:async )?(?:function|class|const|type) (\w+)/m.exec(text)?.[1] }))
  const wanted = new Set([...modules].flatMap((text) => [...text.matchAll(/\bdotnet\.(\w+)/g)].map(([, name]) => name)))
  const wordsOf = (text: string) =>
    text.replace(/\/\*.*?\*\/|\/\/[^\n]*|'[^'\n]*'|(?<!\.)\.\w+/gs, ' ').match(/\w+/g) ?? []
  // A block with no name is a statement, which every project needs.
  wanted.add(undefined)
  for (const name of wanted)
    for (const block of blocks) if (block.name === name) for (const word of wordsOf(block.text)) wanted.add(word)
  const imports = IMPORTS.flatMap(([from, names]) => {
    const used = names.filter((name) => wanted.has(name))
    return used.length > 0 ? `import { ${used.join(', ')} } from '${from}'` : []
  })
  const kept = blocks.filter(({ name }) => wanted.has(name)).map(({ text }) => text)
  return `${[[HEADER, ...imports].join('\n'), ...kept].join('\n\n')}\n`
}
