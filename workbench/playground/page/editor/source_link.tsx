// A place in the grammar, which leads there if its file is one of the work's.
import { fileNamed, goTo } from "./pointing";

interface Props {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

export function SourceLink({ file, line, column = 1 }: Props) {
  const path = fileNamed(file);
  const title = `${file.slice(file.lastIndexOf("/") + 1)}:${line}`;
  if (path === undefined) return <span class="faint">{title}</span>;
  return (
    <button type="button" class="link" onClick={() => goTo(path, { line, column })}>
      {title}
    </button>
  );
}
