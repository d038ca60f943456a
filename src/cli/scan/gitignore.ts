import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readText } from "../../node/schemas/read-text.js";
import { isFile } from "../../node/system.js";

/** The rules of one file, and the way from its folder to the current one. */
interface Level {
  rules: Ignore;
  prefix: string;
}

const noRules = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

/** What Git ignores in one folder. */
export class Ignored {
  constructor(private readonly levels: readonly Level[] = []) {}

  /** With the rules that a folder's own files add. */
  with(folder: string): Ignored {
    const files = [join(folder, ".git/info/exclude"), join(folder, ".gitignore")].filter(isFile);
    if (files.length === 0) return this;
    const rules = noRules().add(files.map(readText).join("\n"));
    return new Ignored([...this.levels, { rules, prefix: "" }]);
  }

  /** A folder's name ends in a slash. The nearest file that has a say decides. */
  has(name: string): boolean {
    for (const { rules, prefix } of this.levels.toReversed()) {
      const { ignored, unignored } = rules.test(prefix + name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a folder. One that is entered though a rule ignores it doesn't pass that on to its files. */
  inside(name: string): Ignored {
    return new Ignored(
      this.levels.map(({ rules, prefix: outer }) => {
        const prefix = `${outer}${name}/`;
        if (!rules.ignores(prefix)) return { rules, prefix };
        return {
          rules: noRules()
            .add(rules)
            .add(`!/${prefix.replace(/[\\*?[\]]/g, "\\$&")}`),
          prefix,
        };
      }),
    );
  }
}
