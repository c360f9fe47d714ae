/** One subcommand of `quarters`. */
export interface Command {
  /** Its line in `quarters --help`. */
  summary: string;
  /** What `quarters <command> --help` prints. */
  help: string;
  run(args: string[]): Promise<void>;
}
