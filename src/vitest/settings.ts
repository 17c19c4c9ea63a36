/** What the plugin tells the workers, through Vitest's `provide`. */
export interface Settings {
  readonly tags?: string
  readonly language: { readonly feature: string; readonly binding?: string }
  readonly missingOrPendingSteps: 'fail' | 'skip'
  readonly stepTimeout: number
  readonly dryRun: boolean
  readonly attachmentsDir?: string
  /** Set when the plugin has chosen a thread for the features: the `TZ` of its process, which a thread cannot change. */
  readonly threadTimeZone?: string
  /** Whether a worker is given all its files at once, and so knows which is its last. */
  readonly knowsLastFile?: boolean
  /** The module whose loading runs the `once` hooks in the main process. Its name is new for each run. */
  readonly onceModule?: string
}

export const SETTINGS_KEY = 'stepbind:settings'

/** Provided as `true` when something will read the records of scenarios. */
export const RECORD_KEY = 'stepbind:record'

/** The features that `stepbind check` hands to a worker, and the key in the file's meta of what it finds. */
export const INSPECT_KEY = 'stepbind:inspect'

/** The generated module that loads the bindings. */
export const SUITE_MODULE = '/@stepbind/suite'

export const DEFAULT_SETTINGS: Settings = {
  language: { feature: 'en-US' },
  missingOrPendingSteps: 'fail',
  stepTimeout: 30_000,
  dryRun: false,
}

/** What the module of the `once` hooks exports. */
export interface OnceResult {
  /** The entries of the run context, each value written by devalue. */
  readonly values: readonly (readonly [key: string, value: string])[]
  readonly error?: { readonly name: string; readonly message: string; readonly stack?: string }
}
