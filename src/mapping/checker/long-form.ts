import type { SchemaView } from '../../express/view.ts';
import { domainOf } from '../domain.ts';
import { isEquivalent } from '../equivalents.ts';
import { ClauseFault, type TermSyntax } from '../notation/syntax.ts';

/** A path names an entity that a module has, but the long form leaves out. */
class AbsentEntity extends ClauseFault {}

/**
 * Lets paths that were written for modules run on a long form. There, select extensions are merged into their base, a
 * select or an assignment may have another name, and whole modules may be absent.
 */
export class LongFormNames {
  /**
   * @param modules The MIMs of the modules that the ARM imports.
   * @param isImported Whether the paths are those of such a module, and so are known to be right for its own MIM.
   */
  constructor(
    private readonly view: SchemaView,
    private readonly modules: readonly SchemaView[],
    private readonly isImported: boolean,
  ) {}

  /** Whether the term names a select or select extension that the long form has merged away. Passing over it does not change the route. */
  isFlattenedSelect({ name, attribute }: TermSyntax, sign: string | undefined): boolean {
    if (attribute) return false;
    const own = this.view.declarationNamed(name.key);
    const isSelectIn = (view: SchemaView): boolean => {
      const type = view.typeNamed(name.key);
      return type !== undefined && domainOf(type).kind === 'select';
    };
    if (sign === '*>' || sign === '<*') return !own || (isSelectIn(this.view) && !this.hasExtensions());
    return (!own || this.isImported) && this.modules.some(isSelectIn);
  }

  /**
   * Replaces a module's entity by the long form's equivalent, if the long form lacks the entity itself.
   * @throws ClauseFault if it has no equivalent either.
   */
  resolve(term: TermSyntax): TermSyntax {
    const { view } = this;
    const { name } = term;
    const module = view.declarationNamed(name.key) ? undefined : this.modules.find((mim) => mim.entityNamed(name.key));
    if (!module) return term;
    const equivalent = view.entities.find((entity) => isEquivalent(module, module.entityNamed(name.key)!, entity));
    if (!equivalent) throw new AbsentEntity(name, `${view.name} has no entity ${name.text}`);
    return { ...term, name: { ...name, text: equivalent.name, key: equivalent.key } };
  }

  /** Whether the fault only means that this alternative or optional constraint cannot occur in the long form. */
  excuses(fault: ClauseFault): boolean {
    return this.isImported || fault instanceof AbsentEntity;
  }

  /** A schema without imports may still extend its own selects. Its `*>` and `<*` are then checked as usual. */
  private hasExtensions(): boolean {
    return !this.isImported && this.view.types.some((type) => this.view.extensionsOf(type).length > 0);
  }
}
