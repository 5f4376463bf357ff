import { Autocomplete, FileInput, NativeSelect, Text } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, dataOf } from "../../api/client.js"
import { FormDialog } from "../../forms/form-dialog.js"
import { FieldRow } from "../../forms/layout.js"
import { useTimeZone } from "../../session/time-zone.js"
import { ImportReport } from "./import-report.js"

const ENCODINGS = ["utf-8", "utf-16le", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk"]
const DATE_ORDERS = [
  { value: "", label: "Detect" },
  { value: "dmy", label: "Day, month, year" },
  { value: "mdy", label: "Month, day, year" },
  { value: "ymd", label: "Year, month, day" },
]

interface Values {
  file: File | null
  encoding: string
  date_order: "" | "dmy" | "mdy" | "ymd"
}

export function ImportDialog({ id }: { id: string }): ReactNode {
  const timeZone = useTimeZone()
  const form = useForm<Values>({
    initialValues: { file: null, encoding: "", date_order: "" },
    validate: { file: (file) => (file ? null : "Choose a file.") },
  })

  async function upload({ file, encoding, date_order }: Values): Promise<ReactNode> {
    const query = { encoding: encoding || undefined, date_order: date_order || undefined, time_zone: timeZone }
    // The file goes as it is: reading it as text here would guess its encoding.
    const options = { body: "", bodySerializer: () => file, headers: { "Content-Type": "text/csv" } }
    const report = await dataOf(
      api.POST("/admin/promotions/{id}/codes/import", { params: { path: { id }, query }, ...options }),
    )
    return <ImportReport report={report} />
  }

  return (
    <FormDialog title="Import codes" verb="Import codes" form={form} submit={upload}>
      <Text c="dimmed">
        A plain list of codes, or a CSV file with the column <code>code</code> and any of <code>limit</code>,{" "}
        <code>customer_email</code> and <code>expires_at</code>. Times with no zone are read in {timeZone}.
      </Text>
      <FileInput
        label="File"
        placeholder="Choose a file"
        accept=".csv,.tsv,.txt"
        data-autofocus
        {...form.getInputProps("file")}
      />
      <FieldRow>
        <Autocomplete label="Encoding" placeholder="Detect" data={ENCODINGS} {...form.getInputProps("encoding")} />
        <NativeSelect label="Date order" data={DATE_ORDERS} {...form.getInputProps("date_order")} />
      </FieldRow>
    </FormDialog>
  )
}
