import type { TestContext } from 'vitest'
import type { Attachment, Outcome } from '../../execution/results.js'
import { fs, isMessage } from './attachment-store.js'

/** Hands a scenario's output to Vitest, whose reporters show it as annotations. */
export async function annotate(test: TestContext, outcomes: readonly Outcome[]): Promise<void> {
  for (const attachment of outcomes.flatMap((outcome) => outcome.attachments)) {
    const { body = '', path, binary, mediaType: contentType } = attachment
    if (isMessage(attachment)) await test.annotate(body)
    else if (!path)
      await test.annotate(titleOf(attachment), { contentType, body, bodyEncoding: binary ? 'base64' : 'utf-8' })
    else {
      // Vitest keeps a copy under a name of its own, so ours can go.
      const kept = (await test.annotate(titleOf(attachment), { contentType, path })).attachment?.path
      if (kept && kept !== path) fs?.rmSync(path)
      attachment.path = kept ?? path
    }
  }
}

/** Feature and run hooks have no test to annotate. */
export function printOutput(outcomes: readonly Outcome[]): void {
  for (const attachment of outcomes.flatMap((outcome) => outcome.attachments)) {
    console.log(isMessage(attachment) ? attachment.body : `Attached ${attachment.path ?? titleOf(attachment)}`)
  }
}

/** Vitest makes a file name of it, so it is kept short. */
function titleOf({ fileName, mediaType }: Attachment): string {
  return [...(fileName || mediaType)]
    .slice(0, 50)
    .join('')
    .replace(/\p{Cc}/gu, ' ')
}
