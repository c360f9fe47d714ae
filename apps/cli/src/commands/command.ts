/** One subcommand of `quarters`. */
export interface Command {
  /** Its line in `quarters --help`. */
  summary: string;
  /** What `quarters <command> --help` prints. */
  help: string;
  /** Set if it has subcommands, in which case `--help` is passed on to it. */
  isGroup?: true;
  run(args: string[]): Promise<void>;
}
