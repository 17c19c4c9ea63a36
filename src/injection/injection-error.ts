/** Something that a container was asked for and cannot give. */
export class InjectionError extends Error {
  override readonly name = 'InjectionError'
}
