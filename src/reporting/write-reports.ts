import { randomUUID } from 'node:crypto'
import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import type { Envelope, TestStepFinished } from '@cucumber/messages'

const CHUNK = 1 << 16

/** Writes each report beside its path and then renames it, so that a report is whole or is left as it was. */
export async function writeReports(
  envelopes: Iterable<Envelope>,
  paths: { readonly html?: string; readonly messages?: string },
): Promise<void> {
  const drafts: Draft[] = []
  const open = (path: string | undefined) => (path === undefined ? undefined : drafts[drafts.push(new Draft(path)) - 1])
  try {
    const [ndjson, html] = [open(paths.messages), open(paths.html)]
    const [head = '', tail = ''] = html ? await pageAroundMessages() : []
    const forPage = imagesAtFailure()
    let separator = head
    for (const envelope of envelopes) {
      const json = JSON.stringify(envelope)
      ndjson?.write(`${json}\n`)
      if (!html) continue
      const shown = forPage(envelope)
      // The messages stand in a script element, which no text of the user's may end.
      html.write(separator + (shown === envelope ? json : JSON.stringify(shown)).replaceAll('<', '\\x3C'))
      separator = ','
    }
    html?.write(tail)
    for (const draft of drafts) draft.finish()
  } finally {
    for (const draft of drafts) draft.discard()
  }
}

/** The formatter's page, before and after its messages. Streaming them through it would double the time. */
async function pageAroundMessages(): Promise<string[]> {
  const { CucumberHtmlStream } = await import('@cucumber/html-formatter')
  const marker = { marker: randomUUID() }
  const page = await text(Readable.from([marker]).pipe(new CucumberHtmlStream()))
  return page.split(JSON.stringify(marker))
}

/** The page folds away the hooks that passed, and with them the screenshot that an After hook took of a failure. */
function imagesAtFailure(): (envelope: Envelope) => Envelope {
  let failed: TestStepFinished | undefined
  return (envelope) => {
    const { testCaseFinished, testStepFinished, attachment } = envelope
    if (testCaseFinished) failed = undefined
    if (testStepFinished?.testStepResult.status === 'FAILED') failed ??= testStepFinished
    return failed && attachment?.mediaType.startsWith('image/')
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
