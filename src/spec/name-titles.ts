/** `Dividing_A_by_B` is `Dividing '<a>' by '<b>'`, and `paysByCard` is `Pays by card`. */
export function titleFrom(name: string, columns: readonly string[] = []): string {
  if (!name.includes('_')) {
    const words = name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})/gu, ' ')
    return words
      .replace(/ \p{Lu}(?!\p{Lu})/gu, (start) => start.toLowerCase())
      .replace(/^./u, (first) => first.toUpperCase())
  }
  const wordOf = (word: string) => {
    const column = columns.find((each) => each.replace(/^_/, '').toUpperCase() === word)
    return column ? `'<${column}>'` : word
  }
  return name
    .split('_')
    .filter(Boolean)
    .map((word, index) => (index > 0 ? wordOf(word) : word))
    .join(' ')
}
