/** The culture to give `Intl`. For one that it lacks this is en-US, because `Intl` would use the machine's. */
export function usableCulture(name: string): string {
  for (const candidate of [name, name.split('-')[0] ?? '']) {
    try {
      const [supported] = Intl.NumberFormat.supportedLocalesOf(candidate)
      if (supported) return supported
    } catch {
      // Some of Gherkin's dialect names are no language tags.
    }
  }
  return 'en-US'
}
