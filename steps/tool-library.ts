const DAY = 24 * 60 * 60 * 1000

export class Stock {
  tool = ''
  copies = 0
  dailyFee = 0
}

export class Loan {
  constructor(
    readonly member: string,
    readonly stock: Stock,
    readonly due: Date,
  ) {}
}

/** The system under test. It knows nothing of stepbind. */
export class ToolLibrary {
  readonly shelf: Stock[] = []

  lend(member: string, tool: string, day: Date): Loan | undefined {
    const stock = this.shelf.find((candidate) => candidate.tool === tool && candidate.copies > 0)
    if (!stock) return undefined
    stock.copies--
    return new Loan(member, stock, new Date(day.getFullYear(), day.getMonth(), day.getDate() + 7))
  }

  /** Gives the fee. */
  takeBack({ stock, due }: Loan, day: Date): number {
    stock.copies++
    return Math.max(0, Math.round((day.getTime() - due.getTime()) / DAY)) * stock.dailyFee
  }
}
