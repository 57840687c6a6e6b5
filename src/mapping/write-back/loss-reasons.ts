import { append } from '../../collections/maps.ts';

/** What the stages of writing back have found out about the changes that they could not make. */
export class LossReasons {
  /** By MIM id, why the instance was not written as it should be. */
  readonly ofRecords = new Map<number, string>();
  /** Those of the reasons in `ofRecords` that say that a select refuses a reference. */
  readonly refusals = new Map<number, string>();
  private readonly ofArm = new Map<number, { attribute: string | undefined; reason: string }[]>();
  private readonly users = new Map<number, number>();

  /** Notes why an ARM instance, or one of its attributes, has no place in the MIM. */
  readonly addOfArm = (id: number, attribute: string | undefined, reason: string): void =>
    append(this.ofArm, id, { attribute, reason });

  /** Notes that a MIM instance is not deleted, because another one refers to it. */
  readonly addUser = (id: number, user: number): void => void this.users.set(id, user);

  userOf(id: number): number | undefined {
    return this.users.get(id);
  }

  /**
   * The likeliest reason why an ARM instance, or one of its attributes, was not written.
   * @param carriers The MIM instances that were to carry it.
   */
  of(id: number, attribute: string | undefined, carriers: readonly number[]): string | undefined {
    return (
      (attribute === undefined ? this.refusals.get(id) : undefined) ??
      this.ofArm.get(id)?.find((loss) => !attribute || !loss.attribute || loss.attribute === attribute)?.reason ??
      carriers.map((carrier) => this.ofRecords.get(carrier)).find(Boolean)
    );
  }
}
