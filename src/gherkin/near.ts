import { distance } from 'fastest-levenshtein'

/** Whether `written` could be `name` with a slip or two. Short words get less leeway. */
export function isNearly(name: string, written: string): boolean {
  const letters = (text: string) => [...text].sort().join('')
  const allowed = written.length > 4 || letters(name) === letters(written) ? 2 : written.length > 2 ? 1 : 0
  return distance(name, written) <= allowed
}
