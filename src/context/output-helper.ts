export const LOG_MEDIA_TYPE = 'text/x.cucumber.log+plain'
export const LINK_MEDIA_TYPE = 'text/uri-list'

/** Text, bytes or a file, as a step or hook hands it over. */
export interface Output {
  readonly body: string | Uint8Array | { readonly path: string }
  readonly mediaType?: string
  readonly fileName?: string
}

/** Describes an attachment. */
export interface AttachOptions {
  /** The default goes by `fileName`, and else is `text/plain` for text and `application/octet-stream` for bytes. */
  readonly mediaType?: string
  readonly fileName?: string
}

/** Writes text and attachments to the running step or hook. They show in Vitest's reporters and in reports. */
export class OutputHelper {
  readonly #write: (output: Output) => void

  /** @internal */
  constructor(write: (output: Output) => void) {
    this.#write = write
  }

  writeLine(text: string): void {
    this.#write({ body: String(text), mediaType: LOG_MEDIA_TYPE })
  }

  /** Attaches a copy of a file, of up to 50 MB. A relative path starts at the working directory. */
  addAttachment(path: string): void {
    this.#write({ body: { path }, fileName: path.split(/[\\/]/).at(-1) })
  }

  /** Attaches text or bytes, of up to 50 MB. */
  attach(data: string | Uint8Array | ArrayBuffer, options: AttachOptions = {}): void {
    if (typeof options !== 'object')
      throw new TypeError("attach takes options, as in attach(data, { mediaType: 'image/png' }).")
    this.#write({
      mediaType: options.mediaType,
      fileName: options.fileName,
      body: typeof data === 'string' ? data : bytesOf(data),
    })
  }

  link(url: string | URL): void {
    this.#write({ body: String(url), mediaType: LINK_MEDIA_TYPE })
  }
}

function bytesOf(data: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
  if (Object.prototype.toString.call(data) === '[object ArrayBuffer]') return new Uint8Array(data)
  throw new TypeError(
    'attach takes text or bytes. Await a promise first, and turn an object into text with JSON.stringify.',
  )
}
