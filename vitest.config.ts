import { stepbind } from 'stepbind/vitest'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [stepbind({ missingOrPendingSteps: 'skip' })],
  // Only the example suite. The project's own tests have their configuration in the test folder.
  test: { include: [] },
})
