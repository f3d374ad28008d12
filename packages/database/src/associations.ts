/** A kind of value that can be attached to objects or to a whole database. Two of one name are still different. */
export class Association<T> {
  constructor(readonly name: string) {}

  /** This association with a value, for an insert. */
  of(value: T): AssociatedValue {
    return { association: this, value };
  }
}

/** An association with a value of its type. */
export interface AssociatedValue {
  readonly association: Association<unknown>;
  readonly value: unknown;
}

/** The values of all associations, by the ids of their objects. */
export class AssociationStore {
  private readonly perObject = new Map<Association<unknown>, Map<number, unknown>>();
  readonly global = new Map<Association<unknown>, unknown>();

  set(association: Association<unknown>, id: number, value: unknown): void {
    const values = this.perObject.get(association) ?? new Map<number, unknown>();
    this.perObject.set(association, values.set(id, value));
  }

  get(association: Association<unknown>, id: number): unknown {
    return this.perObject.get(association)?.get(id);
  }

  count(association: Association<unknown>): number {
    return this.perObject.get(association)?.size ?? 0;
  }

  allOf(id: number): AssociatedValue[] {
    return [...this.perObject].flatMap(([association, values]) =>
      values.has(id) ? [{ association, value: values.get(id) }] : [],
    );
  }

  forget(id: number): void {
    for (const values of this.perObject.values()) values.delete(id);
  }
}
