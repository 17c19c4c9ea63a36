import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { parseXml, XmlElement } from '@rgrove/parse-xml'
import picomatch from 'picomatch'
import { toFilePath } from '../../bindings/location.js'
import { decodeText } from '../../gherkin/decode.js'
import { readWithinLimit } from '../../gherkin/limits.js'

/** Something that the migration did not understand or did not carry over. */
export interface Note {
  /** `file` or `file:line`, from the folder that is migrated. */
  readonly where: string
  readonly text: string
}

const SKIPPED = /^(bin|obj|packages|node_modules|TestResults|\.(git|svn|hg|vs|idea|nuget))$/i

/** The C# side's files. It only ever reads. */
export class SourceTree {
  readonly notes: Note[] = []
  readonly #listings = new Map<string, string[]>()

  constructor(readonly root: string) {}

  pathOf(file: string): string {
    return toFilePath(relative(this.root, file))
  }

  note(where: string, text: string): void {
    if (!this.notes.some((note) => note.where === where && note.text === text)) this.notes.push({ where, text })
  }

  /** The files under a folder, less build output. A link to a folder is not followed. */
  filesUnder(folder: string): string[] {
    const known = this.#listings.get(folder)
    if (known) return known
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
    const files = entries.flatMap((entry) => {
      const path = join(folder, entry.name)
      if (entry.isDirectory()) return SKIPPED.test(entry.name) ? [] : this.filesUnder(path)
      return entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile() ? path : []
    })
    this.#listings.set(folder, files)
    return files
  }

  /** The files that an MSBuild path or wildcard means. Projects are written on Windows, so letter case does not count. */
  find(folder: string, written: string): string[] {
    const path = written
      .trim()
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    const parts = path.split(/[\\/]+/).filter(Boolean)
    let found = folder
    for (const [index, part] of parts.entries()) {
      if (!existsSync(found) || !statSync(found).isDirectory()) return []
      if (/[*?]/.test(part)) {
        const glob = parts
          .slice(index)
          .join('/')
          .replace(/[()[\]{}!+@]/g, '\\$&')
        const matches = picomatch(glob, { nocase: true, dot: true })
        return this.filesUnder(found).filter((file) => matches(toFilePath(relative(found, file))))
      }
      const exact = existsSync(join(found, part))
      found = join(
        found,
        exact ? part : (readdirSync(found).find((name) => name.toLowerCase() === part.toLowerCase()) ?? part),
      )
    }
    return existsSync(found) && statSync(found).isFile() ? [found] : []
  }

  /** The nearest file of a name, in a folder or above it. */
  findAbove(folder: string, name: string): string[] {
    const found = existsSync(join(folder, name)) ? [join(folder, name)] : []
    return found.length > 0 || dirname(folder) === folder ? found : this.findAbove(dirname(folder), name)
  }

  /** Throws, naming the file and line, if its encoding cannot be read. */
  text(file: string, language = 'en'): string {
    const path = this.pathOf(file)
    return decodeText(readWithinLimit(file, path), path, () => language)
  }

  /** All the elements of an XML file. */
  elements(file: string): XmlElement[] {
    const text = this.text(file)
    const flatten = (element: XmlElement): XmlElement[] => [
      element,
      ...element.children.flatMap((child) => (child instanceof XmlElement ? flatten(child) : [])),
    ]
    try {
      return flatten(parseXml(text.replace(/^\s+(?=<\?xml)/, '')).root as XmlElement)
    } catch (error) {
      const { line = 1, message } = error as Error & { line?: number }
      throw new Error(
        `${this.pathOf(file)}:${line}: This is not well-formed XML: ${message.split(' (line')[0]}. Mend it, and migrate again.`,
      )
    }
  }
}
