import { spawn } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'

/** Runs Node on a script. Memory is the sum of the peaks of all its processes, which only Linux tells. */
export async function measure(args, cwd) {
  const started = performance.now()
  const child = spawn(process.execPath, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: '1' },
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-4000)
    })
  }
  const peaks = new Map()
  const sampler = setInterval(() => notePeaks(child.pid, peaks), 50)
  const code = await new Promise((resolve) => child.on('close', resolve))
  clearInterval(sampler)
  if (code !== 0) throw new Error(`${args.join(' ')} failed in ${cwd}:\n${output}`)
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: [...peaks.values()].reduce((sum, peak) => sum + peak, 0) / 1024,
    output,
  }
}

function notePeaks(pid, peaks) {
  try {
    peaks.set(pid, Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]))
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    )
    for (const child of children) notePeaks(child, peaks)
  } catch {
    // The process has just ended, or this is not Linux.
  }
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export function printTable(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`)
  console.log()
}
