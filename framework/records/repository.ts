import { notFound } from "../errors.js"
import { labelOf, type Entity } from "../models/entity.js"
import type {
  Changes,
  CreateInput,
  Filters,
  FindConfig,
  RecordOf,
  RecordWith,
  RelationPath,
  UpdateInput,
} from "../models/infer.js"
import type { AnyModel } from "../models/model.js"
import { deleteRecords, restoreRecords, softDeleteRecords } from "./delete.js"
import type { Row } from "./projection.js"
import { read } from "./read.js"
import type { RecordKey, RecordStore } from "./record-store.js"
import { sharedSelectionOf } from "./selection-cache.js"
import { fieldsOf } from "./selection.js"
import { changesBySelector, isSelectorUpdate } from "./selector-update.js"
import { checkValue, listOf } from "./values.js"
import { insertRecords, lockExisting, updateRecords, type LockStrength } from "./write.js"

export type RecordKeys = RecordKey | readonly RecordKey[]

export interface SelectorUpdate<M extends AnyModel> {
  selector: Filters<M>
  data: Changes<M>
}

/** The reads and writes of one model. Each write is one transaction, or joins the ambient one. */
export interface Repository<M extends AnyModel> {
  retrieve<const Path extends RelationPath<M> = never>(
    id: RecordKey,
    config?: FindConfig<M, Path>,
  ): Promise<RecordWith<M, Path>>
  list<const Path extends RelationPath<M> = never>(
    filters?: Filters<M>,
    config?: FindConfig<M, Path>,
  ): Promise<RecordWith<M, Path>[]>
  listAndCount<const Path extends RelationPath<M> = never>(
    filters?: Filters<M>,
    config?: FindConfig<M, Path>,
  ): Promise<[records: RecordWith<M, Path>[], count: number]>
  create(records: readonly CreateInput<M>[]): Promise<RecordOf<M>[]>
  create(record: CreateInput<M>): Promise<RecordOf<M>>
  update(changes: readonly UpdateInput<M>[] | SelectorUpdate<M> | readonly SelectorUpdate<M>[]): Promise<RecordOf<M>[]>
  update(changes: UpdateInput<M>): Promise<RecordOf<M>>
  /** Like `create`, without reading the records back. */
  insert(records: readonly CreateInput<M>[]): Promise<string[]>
  /** The deletes and `restore` answer with the ids that they changed. */
  delete(ids: RecordKeys): Promise<string[]>
  softDelete(ids: RecordKeys): Promise<string[]>
  restore(ids: RecordKeys): Promise<string[]>
  /** Locks records, in id order, until the ambient transaction ends. Answers with the ids that exist. */
  lock(ids: RecordKeys, strength?: LockStrength): Promise<string[]>
}

export type RepositoryOf = <M extends AnyModel>(model: M) => Repository<M>

interface UntypedConfig extends Pick<FindConfig<AnyModel>, "skip" | "take" | "withDeleted"> {
  select?: string[]
  relations?: string[]
  order?: object
}

export function createRepository(store: RecordStore, entity: Entity): Repository<AnyModel> {
  const { database } = store
  const key = entity.primaryKey.name

  const find = (filters: unknown, config: UntypedConfig = {}, withCount = false): ReturnType<typeof read> => {
    const selection = sharedSelectionOf(entity, fieldsOf(config.select, config.relations))
    return read(database, { ...config, selection, filters, withCount })
  }

  /** Answers in kind, in the order given, with the relations that were written. */
  const writeAndRead = (write: typeof insertRecords, given: unknown): Promise<unknown> =>
    database.transaction(async () => {
      const inputs = listOf(given) as Row[]
      const ids = await write(store, entity, inputs)
      const relations = [...entity.relations.keys()].filter((name) => inputs.some((input) => input[name] !== undefined))
      const byId = new Map((await find({ [key]: ids }, { relations })).rows.map((row) => [row[key], row]))
      return Array.isArray(given) ? ids.map((id) => byId.get(id)) : byId.get(ids[0])
    })

  const inTransaction =
    (work: typeof deleteRecords) =>
    (ids: RecordKeys): Promise<RecordKey[]> =>
      database.transaction(() => work(store, entity, listOf(ids)))

  const repository = {
    async retrieve(id: RecordKey, config?: UntypedConfig): Promise<Row> {
      const [row] = (await find({ [key]: { $eq: checkValue(entity.primaryKey, id) } }, config)).rows
      if (!row) throw notFound(labelOf(entity), String(id))
      return row
    },
    list: async (filters?: unknown, config?: UntypedConfig): Promise<Row[]> => (await find(filters, config)).rows,
    async listAndCount(filters?: unknown, config?: UntypedConfig): Promise<[Row[], number]> {
      const { rows, count } = await find(filters, config, true)
      return [rows, count]
    },
    create: (records: unknown): Promise<unknown> => writeAndRead(insertRecords, records),
    update(changes: unknown): Promise<unknown> {
      const updates = listOf(changes)
      if (updates.length === 0 || !updates.every((update) => isSelectorUpdate(entity, update))) {
        return writeAndRead(updateRecords, changes)
      }
      return database.transaction(async () => {
        const selected: Row[][] = []
        for (const update of updates) selected.push(await changesBySelector(store, entity, update))
        return writeAndRead(updateRecords, selected.flat())
      })
    },
    insert: (records: unknown[]): Promise<RecordKey[]> =>
      database.transaction(() => insertRecords(store, entity, records)),
    delete: inTransaction(deleteRecords),
    softDelete: inTransaction(softDeleteRecords),
    restore: inTransaction(restoreRecords),
    lock: (ids: RecordKeys, strength: LockStrength = "no key update"): Promise<RecordKey[]> =>
      lockExisting(store, entity, listOf(ids), strength),
  }
  return repository as unknown as Repository<AnyModel>
}
