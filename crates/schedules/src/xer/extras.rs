//! What other tables add to activities: costs, resources' calendars and custom fields.

use super::tables::{Row, whole_minutes};
use super::{Place, Reader};
use crate::model::{Field, Role};
use crate::record::{self, Record};
use crate::{Error, Errors, NoteKind};
use std::collections::HashMap;

impl<'a> Reader<'a> {
    /// Adds up budgeted costs, and lets each resource-dependent activity follow the assignment
    /// that takes longest: of labour if it has any, else of equipment.
    pub(super) fn read_assignments(&mut self) -> Result<(), Errors> {
        let costs = ["TASKRSRC", "PROJCOST"]
            .into_iter()
            .flat_map(|table| self.tables.rows(table));
        Errors::gather(costs.map(|row| {
            if let Some(node) = self.node_in(&row, "task_id") {
                let cost = row.money("target_cost").map_err(self.about(node))?;
                self.nodes[node].cost += cost;
            }
            Ok(())
        }))?;
        let mut led = vec![false; self.nodes.len()];
        for labour in [true, false] {
            let of_kind = |row: &Row<'_>| match row.cell("rsrc_type") {
                "RT_Mat" => false,
                kind => labour == (kind != "RT_Equip"),
            };
            let resources = self.tables.rows("RSRC").filter(of_kind);
            let calendars = resources
                .map(|row| (row.cell("rsrc_id"), row.cell("clndr_id")))
                .collect();
            let mut followed = vec![false; self.nodes.len()];
            Errors::gather(self.tables.rows("TASKRSRC").map(|row| {
                match self.node_in(&row, "task_id") {
                    Some(node) if !led[node] && row.cell("rollup_dates_flag") != "N" => {
                        self.follow(&row, &calendars, &mut followed)
                    }
                    _ => Ok(()),
                }
            }))?;
            led = followed;
        }
        Ok(())
    }

    fn follow(
        &mut self,
        assignment: &Row<'a>,
        calendars: &HashMap<&str, &'a str>,
        followed: &mut [bool],
    ) -> Result<(), Error> {
        let Some(&Place::Node {
            index,
            by_resources: true,
            ..
        }) = self.places.get(assignment.cell("task_id"))
        else {
            return Ok(());
        };
        let id = calendars
            .get(assignment.cell("rsrc_id"))
            .copied()
            .unwrap_or_default();
        let Some(calendar) = self
            .calendars
            .find(id)?
            .filter(|_| self.nodes[index].duration > 0)
        else {
            return Ok(());
        };
        let node = &mut self.nodes[index];
        let work = assignment
            .number("remain_qty")?
            .zip(assignment.number("remain_qty_per_hr")?);
        let duration = work
            .and_then(|(units, per_hour)| whole_minutes(units / per_hour))
            .unwrap_or(node.duration);
        if duration <= 0 {
            return Ok(());
        }
        if followed[index] && calendar != node.calendar {
            self.notes.add(NoteKind::ResourceCalendars, &node.id);
        }
        if !followed[index] || duration > node.duration {
            (node.calendar, node.duration, followed[index]) = (calendar, duration, true);
            node.whole_duration = node.whole_duration.max(duration);
        }
        Ok(())
    }

    pub(super) fn read_fields(&self) -> Vec<Field> {
        let (mut fields, mut places) = (Vec::new(), HashMap::new());
        for kind in self
            .tables
            .rows("UDFTYPE")
            .filter(|row| row.cell("table_name") == "TASK")
        {
            places.insert(kind.cell("udf_type_id"), fields.len());
            let names =
                ["udf_type_label", "udf_type_name", "udf_type_id"].map(|column| kind.prose(column));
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
                    .extend(number.or(text).map(|value| (node, value)));
            }
        }
        fields
    }
}
