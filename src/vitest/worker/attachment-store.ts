import { LINK_MEDIA_TYPE, LOG_MEDIA_TYPE, type Output } from '../../context/output-helper.js'
import { now } from '../../execution/clock.js'
import type { Attachment } from '../../execution/results.js'

const MAX_BYTES = 50 * 1024 * 1024
/** Longer text goes to a file, like bytes. */
const MAX_INLINE = 16 * 1024

const MEDIA_TYPES = new Map(
  Object.entries({
    png: 'image/png',
    jpg: 'image/jpeg',
    jpeg: 'image/jpeg',
    gif: 'image/gif',
    webp: 'image/webp',
    svg: 'image/svg+xml',
    webm: 'video/webm',
    mp4: 'video/mp4',
    pdf: 'application/pdf',
    zip: 'application/zip',
    json: 'application/json',
    xml: 'application/xml',
    html: 'text/html',
    csv: 'text/csv',
    txt: 'text/plain',
    log: 'text/plain',
  }),
)

// Reached without an import, so that this module also loads in a browser.
export const fs = globalThis.process?.getBuiltinModule?.('node:fs')

/** Keeps attachments in files under `folder`, so that memory does not grow with them. A browser keeps them in place. */
export function attachmentStore(folder: string): (output: Output) => Attachment {
  return ({ body, fileName, ...given }) => {
    const named = MEDIA_TYPES.get(fileName?.split('.').at(-1)?.toLowerCase() ?? '')
    const binary = typeof body !== 'string'
    const mediaType = given.mediaType ?? named ?? (binary ? 'application/octet-stream' : 'text/plain')
    const attachment = { mediaType, fileName, binary, time: now() }
    const size = sizeOf(body)
    if (size > MAX_BYTES) {
      const subject = fileName ? `The attachment ${fileName}` : 'The attachment'
      throw new Error(
        `${subject} holds ${(size / 1024 / 1024).toFixed(1)} MB, and the limit is 50 MB. Store it elsewhere, and use link().`,
      )
    }
    if (typeof body === 'string' && (size <= MAX_INLINE || !fs)) return { ...attachment, body }
    if (!fs) return { ...attachment, body: toBase64(body as Uint8Array) }

    // The name is ours alone: nothing that a user wrote becomes part of a path.
    const extension = [...MEDIA_TYPES].find(([, type]) => type === mediaType)?.[0] ?? (binary ? 'bin' : 'txt')
    const path = `${folder}/${crypto.randomUUID()}.${extension}`
    fs.mkdirSync(folder, { recursive: true })
    if (typeof body === 'object' && 'path' in body) fs.copyFileSync(body.path, path)
    else fs.writeFileSync(path, body)
    return { ...attachment, path }
  }
}

/** Whether an attachment is a line of text or a link, to be shown as it is. */
export function isMessage({ mediaType, body }: Attachment): boolean {
  return body !== undefined && (mediaType === LOG_MEDIA_TYPE || mediaType === LINK_MEDIA_TYPE)
}

function sizeOf(body: Output['body']): number {
  if (typeof body === 'string') return globalThis.Buffer?.byteLength(body) ?? body.length
  if (!('path' in body)) return body.byteLength
  if (!fs) throw new Error('addAttachment cannot read files in a browser. Use attach with the bytes.')
  const stats = fs.statSync(body.path, { throwIfNoEntry: false })
  if (!stats?.isFile())
    throw new Error(`Cannot attach ${body.path}: there is no such file. A relative path starts at ${process.cwd()}.`)
  return stats.size
}

function toBase64(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return btoa(text)
}
