/** The dashboard's files by name. The build puts them in place of this module, so from source there are none. */
const files: Record<string, string> = {};

export default files;
