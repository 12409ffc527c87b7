//! Reading and printing the sections of the host's own [options](crate::options).

use std::io::{self, Write};

use super::entry::Entry;
use super::source::ConfigError;
use crate::options::{Domain, Options, Row, rows_of, sections};

/// Applies the keys of one `section`.
pub(super) fn read(section: &Entry, options: &mut Options) -> Result<(), ConfigError> {
    for entry in section.table(&format!("[{}]", section.key))? {
        let Some(row) = rows_of(section.key).find(|row| row.key() == entry.key) else {
            let keys: Vec<String> = rows_of(section.key).map(Row::key).collect();
            return Err(entry.unknown(&keys.iter().map(String::as_str).collect::<Vec<_>>()));
        };
        (row.set)(options, number(row, &entry)?);
    }
    Ok(())
}

fn number(row: &Row, entry: &Entry) -> Result<i64, ConfigError> {
    let key = entry.key;
    match row.domain {
        Domain::Flag => {
            let flag = entry.value.as_bool().ok_or_else(|| entry.mismatch("true or false", &format!("{key} = false")));
            flag.map(i64::from)
        }
        Domain::Integer(least, most) => {
            let default = (row.get)(&Options::default());
            let number = entry.integer(&format!("{key} = {default}"))?;
            if number < least || number > most {
                return Err(entry.place.error(
                    format_args!("`{key}` must be an integer from {least} to {most}"),
                    format_args!("change the value, or remove the line to get the default, {default}"),
                ));
            }
            Ok(number)
        }
        Domain::Choice(names) => {
            let choices = names.iter().map(|name| format!("{key} = \"{name}\"")).collect::<Vec<_>>().join(" or ");
            let name = entry.string(&choices)?;
            match names.iter().position(|&known| known == name) {
                Some(position) => Ok(position as i64),
                None => Err(entry.place.error(format_args!("unknown {key} `{name}`"), format!("write {choices}"))),
            }
        }
    }
}

/// Writes every option, under a comment with its help and its range.
pub(super) fn print(options: &Options, out: &mut impl Write) -> io::Result<()> {
    for section in sections() {
        writeln!(out, "\n[{section}]")?;
        for row in rows_of(section) {
            let number = (row.get)(options);
            let (setting, range) = match row.domain {
                Domain::Flag => ((number != 0).to_string(), "true, false".to_owned()),
                Domain::Integer(least, most) => (number.to_string(), format!("{least} to {most}")),
                Domain::Choice(names) => {
                    (format!("\"{}\"", names[number as usize]), format!("\"{}\"", names.join("\", \"")))
                }
            };
            writeln!(out, "# {} [{range}]\n{} = {setting}", row.help(), row.key())?;
        }
    }
    Ok(())
}
