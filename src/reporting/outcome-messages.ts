import { readFileSync } from 'node:fs'
import type * as ast from '@cucumber/messages'
import type { Attachment } from '../execution/results.js'
import type { ErrorRecord, OutcomeRecord } from './records.js'

/** Both a timestamp and a duration have this form. */
export function timeOf(milliseconds: number): ast.Timestamp {
  return { seconds: Math.floor(milliseconds / 1000), nanos: Math.floor((milliseconds % 1000) * 1e6) }
}

export function resultOf({ status, duration, errors = [] }: OutcomeRecord): ast.TestStepResult {
  const result = { status: status.toUpperCase() as ast.TestStepResultStatus, duration: timeOf(duration) }
  // The matches and the suggestion tell the rest.
  const explained = status === 'undefined' || status === 'ambiguous' || (status !== 'failed' && !errors[0]?.message)
  return explained ? result : { ...result, ...describeErrors(errors) }
}

/** The protocol has room for one exception, so the others follow the first in its stack trace. */
export function describeErrors(errors: readonly ErrorRecord[]): Pick<ast.TestStepResult, 'message' | 'exception'> {
  const [first] = errors
  if (!first) return {}
  const stackTrace = errors.map(({ name, message, stack }) => stack ?? `${name}: ${message}`).join('\n\n')
  return {
    message: errors.map(({ message }) => message).join('\n\n'),
    exception: { type: first.name, message: first.message, stackTrace },
  }
}

/** The text of an attachment, or its bytes as Base64. */
export function bodyOf({ body, path, binary }: Attachment): string {
  return body ?? readFileSync(path as string, binary ? 'base64' : 'utf8')
}

/** Each file is read only when its message is asked for. */
export function* attachmentMessages(
  { attachments = [] }: OutcomeRecord,
  owner: Partial<ast.Attachment>,
): Generator<ast.Envelope> {
  for (const attachment of attachments) {
    const { mediaType, fileName, binary, time } = attachment
    const contentEncoding = (binary ? 'BASE64' : 'IDENTITY') as ast.AttachmentContentEncoding
    yield {
      attachment: { ...owner, body: bodyOf(attachment), contentEncoding, mediaType, fileName, timestamp: timeOf(time) },
    }
  }
}
