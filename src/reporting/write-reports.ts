import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { Envelope, TestStepFinished } from '@cucumber/messages'

const CHUNK = 1 << 18

/** Writes each report beside its path and then renames it, so that a report is whole or is left as it was. */
export async function writeReports(
  envelopes: Iterable<Envelope>,
  paths: { readonly html?: string; readonly messages?: string },
): Promise<void> {
  const drafts: Draft[] = []
  const open = (path: string | undefined) => (path === undefined ? undefined : drafts[drafts.push(new Draft(path)) - 1])
  try {
    const [ndjson, html] = [open(paths.messages), open(paths.html)]
    function* logged() {
      for (const envelope of envelopes) {
        ndjson?.write(`${JSON.stringify(envelope)}\n`)
        if (html) yield envelope
      }
    }
    if (html) await writeHtml(logged(), html)
    else logged().next()
    for (const draft of drafts) draft.finish()
  } finally {
    for (const draft of drafts) draft.discard()
  }
}

async function writeHtml(envelopes: Iterable<Envelope>, draft: Draft): Promise<void> {
  const { CucumberHtmlStream } = await import('@cucumber/html-formatter')
  const file = new Writable({
    objectMode: true,
    write(text: string, _, done) {
      try {
        draft.write(text)
        done()
      } catch (error) {
        done(error as Error)
      }
    },
  })
  await pipeline(Readable.from(withImagesAtFailure(envelopes)), new CucumberHtmlStream(), file)
}

/** The page folds away the hooks that passed, and with them the screenshot that an After hook took of a failure. */
function* withImagesAtFailure(envelopes: Iterable<Envelope>): Generator<Envelope> {
  let failed: TestStepFinished | undefined
  for (const envelope of envelopes) {
    const { testCaseFinished, testStepFinished, attachment } = envelope
    if (testCaseFinished) failed = undefined
    if (testStepFinished?.testStepResult.status === 'FAILED') failed ??= testStepFinished
    yield failed && attachment?.mediaType.startsWith('image/')
      ? { attachment: { ...attachment, testStepId: failed.testStepId } }
      : envelope
  }
}

class Draft {
  readonly #temporary: string
  #descriptor: number | undefined
  #pending = ''

  constructor(private readonly path: string) {
    this.#temporary = `${path}.${process.pid}.part`
    this.#guarded(() => {
      mkdirSync(dirname(path), { recursive: true })
      this.#descriptor = openSync(this.#temporary, 'w')
    })
  }

  write(text: string): void {
    this.#pending += text
    if (this.#pending.length > CHUNK) this.#flush()
  }

  finish(): void {
    this.#flush()
    this.#close()
    this.#guarded(() => renameSync(this.#temporary, this.path))
  }

  discard(): void {
    this.#close()
    rmSync(this.#temporary, { force: true })
  }

  #flush(): void {
    this.#guarded(() => writeFileSync(this.#descriptor as number, this.#pending))
    this.#pending = ''
  }

  #close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor)
    this.#descriptor = undefined
  }

  #guarded(work: () => void): void {
    try {
      work()
    } catch (error) {
      const message = `The report ${this.path} cannot be written (${(error as NodeJS.ErrnoException).code}). In the reports option, give the path of a file in a folder that can be written to.`
      throw Object.assign(new Error(message), { stack: `Error: ${message}` })
    }
  }
}
