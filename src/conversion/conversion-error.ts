/** Text that does not convert to the type asked for. */
export class ConversionError extends Error {
  override readonly name = 'ConversionError'
}

/** What a parser gives instead of a value. It is no exception, because overloads are chosen by trying. */
export class Refusal {
  constructor(readonly reason: string) {}

  toError(text: string, type: string, culture: string, place = ''): ConversionError {
    const shown = text.length > 80 ? `${text.slice(0, 79)}…` : text
    return new ConversionError(`Cannot convert "${shown}" to ${type}${place} (culture ${culture}): ${this.reason}.`)
  }
}
