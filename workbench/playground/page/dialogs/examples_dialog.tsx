// Offers the examples, in their groups.
import { Dialog } from "../controls/dialog";
import { Prose } from "../controls/prose";
import { examples } from "../work/examples";
import { openExample } from "../work/opening";

const groups = [...new Set(examples.map((example) => example.group))];

export function ExamplesDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Examples" onClose={onClose}>
      <p class="faint">Whatever you have edited stays under Your work.</p>
      {groups.map((group) => (
        <>
          <h3>{group}</h3>
          <div class="examples">
            {examples
              .filter((example) => example.group === group)
              .map((example) => (
                <button class="example" onClick={() => void openExample(example).then(onClose)}>
                  <strong>{example.title}</strong>{" "}
                  <span class="faint">
                    <Prose text={example.summary} />
                  </span>
                </button>
              ))}
          </div>
        </>
      ))}
    </Dialog>
  );
}
