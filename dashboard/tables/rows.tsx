import { UnstyledButton, VisuallyHidden } from "@mantine/core"
import { ArrowDown, ArrowUp } from "lucide-react"
import type { MouseEvent, ReactNode } from "react"
import { Link } from "wouter"
import type { ListState } from "./list-state.js"
import classes from "./rows.module.css"

export interface Column<Row> {
  title: string
  cell: (row: Row) => ReactNode
  isNumeric?: boolean
  /** Running text, which wraps while the other columns do not. */
  isLong?: boolean
  /** The field that a click on the title orders by. */
  order?: string
}

export interface RowsProps<Row> {
  rows: readonly Row[]
  columns: (Column<Row> | false)[]
  /** What a row opens: a page, or something else. */
  open?: (row: Row) => string | (() => void)
  menu?: (row: Row) => ReactNode
  /** For rows that have a menu but no id, so that an open menu stays with its row. */
  keyOf?: (row: Row) => string
  list?: ListState
}

function Heading<Row>({
  column: { title, order, isNumeric },
  list,
}: {
  column: Column<Row>
  list?: ListState
}): ReactNode {
  if (!order || !list) return <th data-numeric={isNumeric}>{title}</th>
  const direction =
    list.query.order === order ? "ascending" : list.query.order === `-${order}` ? "descending" : undefined
  return (
    <th data-numeric={isNumeric} aria-sort={direction}>
      <UnstyledButton fz="inherit" onClick={() => list.set("order", direction === "ascending" ? `-${order}` : order)}>
        {title} {direction === "ascending" ? <ArrowUp size={11} /> : direction && <ArrowDown size={11} />}
      </UnstyledButton>
    </th>
  )
}

function Opener({ to, children }: { to: string | (() => void); children: ReactNode }): ReactNode {
  return typeof to === "string" ? (
    <Link href={to} data-opens>
      {children}
    </Link>
  ) : (
    <UnstyledButton fz="inherit" data-opens onClick={to}>
      {children}
    </UnstyledButton>
  )
}

/** A click anywhere in a row counts as one on its link, unless it has a meaning of its own or selects text. */
function openRow({ target, currentTarget }: MouseEvent<HTMLElement>): void {
  const isPlain = target instanceof Element && currentTarget.contains(target) && !target.closest("a, button")
  if (isPlain && getSelection()?.isCollapsed !== false)
    currentTarget.querySelector<HTMLElement>("[data-opens]")?.click()
}

/** A table. Where it has little room, each row becomes a card. */
export function Rows<Row extends object>({ rows, columns, open, menu, keyOf, list }: RowsProps<Row>): ReactNode {
  const shown = columns.filter((column) => column !== false)
  return (
    <div className={classes.frame}>
      <table className={classes.table}>
        <thead>
          <tr>
            {shown.map((column) => (
              <Heading key={column.title} column={column} list={list} />
            ))}
            {menu && (
              <th className={classes.menu}>
                <VisuallyHidden>Actions</VisuallyHidden>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={"id" in row ? String(row.id) : (keyOf?.(row) ?? at)} onClick={open && openRow}>
              {shown.map(({ title, cell, isNumeric, isLong }, place) => (
                <td key={title} data-title={title} data-numeric={isNumeric} data-long={isLong}>
                  <div>{place === 0 && open ? <Opener to={open(row)}>{cell(row)}</Opener> : (cell(row) ?? "–")}</div>
                </td>
              ))}
              {menu && <td className={classes.menu}>{menu(row)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
