//! Pictures. A value becomes a scene, which [`terminal`] draws in characters. For print, `layout`
//! turns the scene into a drawing, which [`svg`] and [`tikz`] only spell out.
//!
//! Every position is an integer, so a picture is the same on every machine.

mod axis;
mod drawing;
mod label;
mod layout;
mod paint;
mod scene;
mod scenes;
mod svg;
mod terminal;
mod tikz;

pub use svg::svg;
pub use terminal::terminal;
pub use tikz::tikz;

use crate::eval::{Flow, Machine, Value};
use scene::Scene;

pub struct Plot {
    /// What `plot` was called with, a stream having become a list. They draw the same picture again.
    pub arguments: Vec<Value>,
    /// What is drawn, as a table.
    pub data: Value,
    scene: Scene,
}

impl Plot {
    pub fn new(arguments: &[Value], machine: &mut Machine) -> Flow<Plot> {
        let mut arguments = arguments.to_vec();
        if arguments[0].is_sequence() {
            arguments[0] = Value::List(crate::eval::sequence::collect(&arguments[0], machine)?);
        }
        let (scene, data) = scenes::of(&arguments[0], arguments.get(1), machine)?;
        Ok(Plot { arguments, data, scene })
    }

    /// What the picture leaves out.
    pub fn notes(&self) -> &[String] {
        &self.scene.notes
    }
}
