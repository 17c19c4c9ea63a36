export interface SourceLocation {
  /** Absolute, with forward slashes. */
  readonly file: string
  readonly line: number
}

/** Once built, all of stepbind is in this folder. */
export const OWN_FOLDER = toFilePath(import.meta.url).replace(/[^/]*$/, '')

let projectRoot = ''

/** Locations under this folder are shown relative to it. */
export function setProjectRoot(root: string): void {
  projectRoot = `${toFilePath(root).replace(/\/$/, '')}/`
}

/** One spelling for a file URL, a Windows path and a POSIX path. */
export function toFilePath(pathOrUrl: string): string {
  const path = pathOrUrl.startsWith('file://') ? decodeURIComponent(pathOrUrl.slice('file://'.length)) : pathOrUrl
  return path.replaceAll('\\', '/').replace(/^\/?([a-z]):\//i, (_, drive: string) => `${drive.toUpperCase()}:/`)
}

export function relativePath(file: string): string {
  return projectRoot && file.startsWith(projectRoot) ? file.slice(projectRoot.length) : file
}

export function absolutePath(path: string): string {
  return /^([A-Z]:)?\//.test(path) ? path : projectRoot + path
}

export function formatLocation({ file, line }: SourceLocation): string {
  return `${relativePath(file)}:${line}`
}

export function frameLocation(frame: string): SourceLocation | undefined {
  const [, file, line] = /^\s*at (?:async )?(?:[^(/\\]* \()?(.+?):(\d+):\d+\)?$/.exec(frame) ?? []
  return file ? { file: toFilePath(file), line: Number(line) } : undefined
}

/** Where `callee` was called from. It serves code that the plugin did not compile, which carries no locations. */
export function callerOf(callee: (...args: never[]) => unknown): SourceLocation {
  const trace: { stack?: string } = {}
  Error.captureStackTrace?.(trace, callee)
  const frames = trace.stack?.split('\n').filter((frame) => !/decorate|reflect-metadata|tslib/i.test(frame)) ?? []
  const outside = (place: SourceLocation | undefined) => place && !place.file.startsWith(OWN_FOLDER)
  return frames.map(frameLocation).find(outside) ?? { file: '<unknown>', line: 0 }
}
