import type { AnyModel } from "./model.js"

type Flatten<Shape> = { [Key in keyof Shape]: Shape[Key] } & {}
type Keys<M extends AnyModel> = keyof M["schema"] & string
type Field<M extends AnyModel, Key> = M["schema"][Key & keyof M["schema"]]
type ValueOf<F> = F extends { $value: infer Value } ? Value : never
type TraitOf<F> = F extends { $trait: infer Trait } ? Trait : never

type KeysLike<M extends AnyModel, Shape> = { [Key in Keys<M>]: Field<M, Key> extends Shape ? Key : never }[Keys<M>]
type KeysWith<M extends AnyModel, Trait> = {
  [Key in Keys<M>]: Trait extends TraitOf<Field<M, Key>> ? Key : never
}[Keys<M>]
type ColumnKeys<M extends AnyModel> = KeysLike<M, { column: unknown }>
type OwnerKeys<M extends AnyModel> = KeysLike<M, { kind: "belongsTo" }>
type RelationKeys<M extends AnyModel> = KeysLike<M, { kind: string }>
type IsList<F> = F extends { kind: "hasMany" | "manyToMany" } ? true : false
type NullOf<F> = F extends { isNullable: true } | { kind: "hasOne" } ? null : never
type TargetOf<F> = F extends { target: () => infer Target } ? (Target extends AnyModel ? Target : never) : never

type ForeignKeys<M extends AnyModel> = { [Key in OwnerKeys<M> as `${Key}_id`]: string | NullOf<Field<M, Key>> }

/** A record's own fields. */
export type RecordOf<M extends AnyModel> = Flatten<
  { [Key in Exclude<ColumnKeys<M>, KeysWith<M, "hidden">>]: ValueOf<Field<M, Key>> } & ForeignKeys<M> & {
      created_at: Date
      updated_at: Date
      deleted_at: Date | null
    }
>

type Related<F, Value> = IsList<F> extends true ? Value[] : Value | NullOf<F>
type Head<Path> = Path extends `${infer First}.${string}` ? First : Path
type Below<Path, Key extends string> = Path extends `${Key}.${infer Rest}` ? Rest : never

/** A record with the relations on the given dotted paths. */
export type RecordWith<M extends AnyModel, Path = never> = [Path] extends [never]
  ? RecordOf<M>
  : Flatten<
      RecordOf<M> & {
        [Key in RelationKeys<M> & Head<Path>]: Related<
          Field<M, Key>,
          RecordWith<TargetOf<Field<M, Key>>, Below<Path, Key>>
        >
      }
    >

/** A record with every relation, for reads whose fields are chosen at run time. */
export type RecordGraph<M extends AnyModel> = RecordOf<M> & {
  [Key in RelationKeys<M>]: Related<Field<M, Key>, RecordGraph<TargetOf<Field<M, Key>>>>
}

export type RelationPath<M extends AnyModel, Depth extends unknown[] = []> = Depth["length"] extends 4
  ? never
  : {
      [Key in RelationKeys<M>]: Key | `${Key}.${RelationPath<TargetOf<Field<M, Key>>, [...Depth, Key]>}`
    }[RelationKeys<M>]

export type FieldPath<M extends AnyModel, Depth extends unknown[] = []> = Depth["length"] extends 3
  ? never
  : | (keyof RecordOf<M> & string)
    | "*"
    | { [Key in RelationKeys<M>]: `${Key}.${FieldPath<TargetOf<Field<M, Key>>, [...Depth, Key]>}` }[RelationKeys<M>]

type Loosened<Value> = Value extends Date ? Date | string : Value
type InputOf<F> = Loosened<ValueOf<F>> | ("decimal" extends TraitOf<F> ? string : never)
type WritableKeys<M extends AnyModel> = Exclude<ColumnKeys<M>, KeysWith<M, "computed">>

/** An id, a record with an id, or the fields of a new record. */
type RelatedInput<F> = Related<F, string | Changes<TargetOf<F>>>

export type Changes<M extends AnyModel> = { [Key in WritableKeys<M>]?: InputOf<Field<M, Key>> } & Partial<
  ForeignKeys<M>
> & { [Key in RelationKeys<M>]?: RelatedInput<Field<M, Key>> }

export type CreateInput<M extends AnyModel> = Changes<M> & {
  [Key in Exclude<WritableKeys<M>, KeysWith<M, "optional">>]: InputOf<Field<M, Key>>
} & { created_at?: Date | string; updated_at?: Date | string }

export type UpdateInput<M extends AnyModel> = Changes<M> & { [Key in KeysWith<M, "primary">]: ValueOf<Field<M, Key>> }

interface Operators<Value> {
  $eq?: Value | null
  $ne?: Value | null
  $gt?: Value
  $gte?: Value
  $lt?: Value
  $lte?: Value
  $in?: readonly Value[]
  $nin?: readonly Value[]
  $like?: string
  $ilike?: string
  $re?: string
}

type Condition<Value> = [NonNullable<Value>] extends [string[]]
  ? { $contains?: readonly string[]; $overlap?: readonly string[] } | null
  : Loosened<Value> | readonly Loosened<Value>[] | Operators<Loosened<NonNullable<Value>>>

export type Filters<M extends AnyModel> = { [Key in keyof RecordOf<M>]?: Condition<RecordOf<M>[Key]> } & {
  [Key in RelationKeys<M>]?: Filters<TargetOf<Field<M, Key>>>
} & {
  /** Words that must each occur in a searchable field. */
  q?: string
  $and?: readonly Filters<M>[]
  $or?: readonly Filters<M>[]
  $not?: Filters<M>
}

export type Order<M extends AnyModel> = { [Key in keyof RecordOf<M>]?: "ASC" | "DESC" | "asc" | "desc" } & {
  [Key in KeysLike<M, { kind: "belongsTo" | "hasOne" }>]?: Order<TargetOf<Field<M, Key>>>
}

export interface FindConfig<M extends AnyModel, Path = never> {
  select?: readonly FieldPath<M>[]
  relations?: readonly Path[]
  order?: Order<M>
  skip?: number
  take?: number | null
  withDeleted?: boolean
}

/** `InferTypeOf<typeof Post>` is a post's own fields. */
export type InferTypeOf<M extends AnyModel> = RecordOf<M>
