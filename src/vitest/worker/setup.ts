// Loaded before the user's set-up files, which may install fake timers or import tsyringe.
import '../../execution/clock.js'
import '../../bindings/signature.js'
