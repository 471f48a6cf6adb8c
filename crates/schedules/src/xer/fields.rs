//! User-defined fields.

use super::reader::Reader;
use crate::field::{Field, Value};
use crate::record::{self, Record};
use std::collections::HashMap;
use timecost_dated::model::Role;

impl Reader<'_> {
    pub(super) fn read_fields(&self) -> Vec<Field> {
        let (mut fields, mut places) = (Vec::new(), HashMap::new());
        for kind in self
            .tables
            .rows("UDFTYPE")
            .filter(|row| row.cell("table_name") == "TASK")
        {
            places.insert(kind.cell("udf_type_id"), fields.len());
            let names = ["udf_type_label", "udf_type_name", "udf_type_id"]
                .map(|column| kind.display_text(column));
            fields.push(Field {
                names: names.into(),
                values: Vec::new(),
            });
        }
        for row in self.tables.rows("UDFVALUE") {
            let node = self
                .node_in(&row, "fk_id")
                .filter(|&node| self.nodes[node].role == Role::Activity);
            if let Some((&field, node)) = places.get(row.cell("udf_type_id")).zip(node) {
                let number =
                    record::number(row.cell("udf_number")).map(|number| number.to_string());
                let text = row
                    .text("udf_number")
                    .or(row.text("udf_text"))
                    .map(str::to_owned);
                fields[field]
                    .values
                    .extend(number.or(text).map(|value| (node, Value::Text(value))));
            }
        }
        fields
    }
}
