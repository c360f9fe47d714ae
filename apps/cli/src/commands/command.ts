/** One subcommand of `quarters`. */
export interface Command {
  /** Its line in `quarters --help`. */
  summary: string;
  /** What `quarters <command> --help` prints. */
  help: string;
  /** It has commands of its own, and so is handed `--help` too. */
  isGroup?: true;
  run(args: string[]): Promise<void>;
}
