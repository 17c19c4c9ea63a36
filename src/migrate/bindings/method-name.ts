import { escapeLiteral } from '../../matching/dotnet-atoms.js'

const GAP = '[^\\p{L}\\p{N}_\\p{Sc}]*(?!(?<=-)\\d)'
const VALUE = `(?:"([^"]*)"|'([^']*)'|(.*?))`

/**
 * Regexes for a step that is bound by its method's name, from the easiest to read to the one that takes all that
 * Reqnroll does.
 */
export function methodNamePatterns(name: string, parameters: readonly string[], keywords: readonly string[]): RegExp[] {
  const spellings = keywords.flatMap((keyword) => [keyword.trim().replaceAll(' ', '_'), keyword.replaceAll(' ', '')])
  const prefix = spellings.find((keyword) => name.toLowerCase().startsWith(keyword.toLowerCase()))
  const text = name.slice(prefix?.length ?? 0).replace(/^_+/, '')
  const places = parameters
    .flatMap((parameter, index) => {
      const mark = [parameter.toUpperCase(), `P${index}`].find((each) => text.includes(each))
      return mark ? { start: text.indexOf(mark), end: text.indexOf(mark) + mark.length } : []
    })
    .sort((a, b) => a.start - b.start)
  const words = (part: string) =>
    part
      .split(/_+|(?<=[\p{L}\p{N}])(?=\p{Lu})|(?<=\p{L})(?=\p{N})/u)
      .filter(Boolean)
      .map((word) => escapeLiteral(word === 'I' ? word : word.toLowerCase()))
  const pieces = [...places, { start: text.length, end: 0 }].flatMap(({ start }, index) => [
    ...words(text.slice(places[index - 1]?.end ?? 0, start)),
    ...(index < places.length ? [''] : []),
  ])
  const build = (gap: string, value: string, end = '') =>
    new RegExp(pieces.map((piece) => piece || value).join(gap) + end, 'iu')
  return [
    build(' ', '(.*)'),
    build(' ', '"(.*)"'),
    build(' ', "'(.*)'"),
    build('\\W*', '(.*?)', '\\W*'),
    build(GAP, VALUE, GAP),
  ]
}
