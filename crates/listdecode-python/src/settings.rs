//! Keyword arguments that become calls of a builder.

use listdecode::Limits;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::elements::Object;

/// A constructor's keyword arguments. They are kept for `repr` and for pickling.
pub struct Settings(Py<PyDict>);

impl Settings {
    /// One that is `None` was not given.
    pub fn new(py: Python<'_>, given: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let kept = PyDict::new(py);
        for (name, value) in given.into_iter().flatten().filter(|(_, value)| !value.is_none()) {
            kept.set_item(name, value)?;
        }
        Ok(Self(kept.unbind()))
    }

    /// Has `set` take each into the `builder`. It gives `None` for a name that it does not know.
    pub fn apply<Builder>(
        &self,
        py: Python<'_>,
        mut builder: Builder,
        set: impl Fn(Builder, &str, &Object<'_>) -> PyResult<Option<Builder>>,
    ) -> PyResult<Builder> {
        for (name, value) in self.0.bind(py) {
            let name: String = name.extract()?;
            let noted = |error: PyErr| {
                error.add_note(py, format!("in the argument '{name}'")).err().unwrap_or(error)
            };
            let unknown = || PyTypeError::new_err(format!("unexpected keyword argument '{name}'"));
            builder = set(builder, &name, &value).map_err(noted)?.ok_or_else(unknown)?;
        }
        Ok(builder)
    }

    pub fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.0.bind(py).copy()
    }

    /// `, name=value` for each. A seed may be secret, and points may be many.
    pub fn shown(&self, py: Python<'_>) -> PyResult<String> {
        let show = |(name, value): (Object<'_>, Object<'_>)| match name.to_string().as_str() {
            "seed" | "points" => Ok(format!(", {name}=...")),
            _ => Ok(format!(", {name}={}", value.repr()?)),
        };
        self.0.bind(py).iter().map(show).collect()
    }
}

/// Replaces those of the `defaults` that a `listdecode.Limits` has.
pub fn read_limits(limits: &Object<'_>, defaults: Limits) -> PyResult<Limits> {
    if !limits.is_instance(&limits.py().import("listdecode._records")?.getattr("Limits")?)? {
        return Err(PyTypeError::new_err("expected a listdecode.Limits"));
    }
    let mut result = defaults;
    if let Some(rows) = limits.getattr("lattice_rows")?.extract()? {
        result = result.max_lattice_rows(rows);
    }
    if let Some(bytes) = limits.getattr("memory")?.extract()? {
        result = result.max_memory(bytes);
    }
    if let Some(multiplications) = limits.getattr("work")?.extract()? {
        result = result.max_work(multiplications);
    }
    if let Some(messages) = limits.getattr("list_size")?.extract()? {
        result = result.max_list_size(messages);
    }
    Ok(result)
}

/// The one of the `choices` with this name.
pub fn read_choice<T: Copy>(name: &Object<'_>, choices: &[(&str, T)]) -> PyResult<T> {
    let name: String = name.extract()?;
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let known = Vec::from_iter(choices.iter().map(|(known, _)| format!("'{known}'")));
        PyValueError::new_err(format!("'{name}' is not one of {}", known.join(", ")))
    })
}
