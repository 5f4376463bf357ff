export type RelationKind = "hasOne" | "hasMany" | "belongsTo" | "manyToMany"

export interface RelationOptions {
  /** The name of the relation that points back from the other model. */
  mappedBy?: string
}

export interface ManyToManyOptions extends RelationOptions {
  pivotTable?: string
}

/** `Target` is left unconstrained: checking it would make two models that name each other circular. */
export class Relation<
  Kind extends RelationKind = RelationKind,
  Target = unknown,
  IsNullable extends boolean = boolean,
> {
  constructor(
    readonly kind: Kind,
    readonly target: Target,
    readonly options: ManyToManyOptions,
    readonly isNullable: IsNullable,
  ) {}

  nullable(): Relation<Kind, Target, true> {
    return new Relation(this.kind, this.target, this.options, true)
  }
}
