//! The caller's object: what it claims, and its methods with their answers checked.

use std::cell::RefCell;

use js_sys::{Array, Function, Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::spot_check::Listed;
use crate::wasm::from_js;
use crate::{Error, Shape, limits};

/// A short function that takes an array, with the cost of crossing over to it.
const WORK_PER_GAIN: u64 = 2_000;
/// An hour, so that no product of it overflows.
const MOST_WORK_PER_GAIN: f64 = 3.6e12;

#[derive(Clone, Copy)]
pub(super) struct Claims {
    pub item_count: usize,
    pub shape: Shape,
    pub work_per_gain: u64,
    pub has_gain: bool,
}

pub(super) struct Callbacks {
    pub claims: Claims,
    object: JsValue,
    value: Function,
    gain: Option<Function>,
    add_and_undo: Option<(Function, Function)>,
    /// The set that the object's own state is at, and the same as a frozen array once `gain` has needed that.
    current: RefCell<(Vec<usize>, Option<Array>)>,
}

impl Callbacks {
    pub fn read(object: &JsValue) -> Result<Self, JsValue> {
        if !object.is_object() {
            return Err(Error::input("oracle", "expected an object with `itemCount` and `value(set)`").into());
        }
        let fault = |name: &str, cause: &str| JsValue::from(Error::input(format!("oracle.{name}"), cause));
        let field = |name: &str| {
            Reflect::get(object, &name.into()).map(|it| Some(it).filter(|it| !it.is_undefined() && !it.is_null()))
        };
        let method = |name: &str| {
            field(name)?.map(|it| it.dyn_into::<Function>().map_err(|_| fault(name, "expected a function"))).transpose()
        };
        let item_count =
            field("itemCount")?.ok_or_else(|| fault("itemCount", "missing; say how many items there are"))?;
        let item_count: u64 = from_js(&item_count, "oracle.itemCount")?;
        limits::check_size("oracle.itemCount", item_count, 0, 0)?;
        let shape = match field("shape")?.map(|shape| shape.as_string().unwrap_or_default()).as_deref() {
            None | Some("monotone") => Shape::Monotone,
            Some("non-monotone") => Shape::NonMonotone,
            Some(_) => return Err(fault("shape", "expected \"monotone\" or \"non-monotone\"")),
        };
        let work_per_gain = match field("workPerGain")?.map(|work| work.as_f64()) {
            None => WORK_PER_GAIN,
            Some(Some(work @ 1.0..=MOST_WORK_PER_GAIN)) => work as u64,
            Some(_) => return Err(fault("workPerGain", "expected a number of nanoseconds, from 1 to an hour's worth")),
        };
        let value = method("value")?.ok_or_else(|| fault("value", "missing; it takes a set and returns a number"))?;
        let gain = method("gain")?;
        let add_and_undo = match (method("add")?, method("undo")?) {
            (None, None) => None,
            (Some(add), Some(undo)) if gain.is_some() => Some((add, undo)),
            _ => return Err(Error::input("oracle", "`add` and `undo` go together, and serve only `gain`").into()),
        };
        let claims = Claims { item_count: item_count as usize, shape, work_per_gain, has_gain: gain.is_some() };
        Ok(Self { claims, object: object.clone(), value, gain, add_and_undo, current: RefCell::default() })
    }

    pub fn value(&self, set: &[usize]) -> Result<f64, JsValue> {
        let call = || format!("value({})", Listed(set));
        let value = number(&self.value.call1(&self.object, &array(set))?, call)?;
        let cause = match value {
            _ if set.is_empty() && value != 0.0 => "the empty set must be worth 0, so subtract that from every value",
            ..0.0 => "no set may be worth less than 0",
            _ => return Ok(value),
        };
        Err(Error::input("oracle", format!("{} returned {value}; {cause}", call())).into())
    }

    /// The object must have `gain`.
    pub fn gain(&self, item: usize, set: &[usize]) -> Result<f64, JsValue> {
        self.move_to(set)?;
        let frozen = self.current.borrow_mut().1.get_or_insert_with(|| frozen(set)).clone();
        let gain = self.gain.as_ref().expect("its claims say so").call2(&self.object, &index(item), &frozen)?;
        number(&gain, || format!("gain({item}, {})", Listed(set)))
    }

    /// Brings the object's state to this set. Solvers fork their oracle, and all forks share the one object.
    pub fn move_to(&self, set: &[usize]) -> Result<(), JsValue> {
        let (current, frozen) = &mut *self.current.borrow_mut();
        if current == set {
            return Ok(());
        }
        *frozen = None;
        let Some((add, undo)) = &self.add_and_undo else {
            set.clone_into(current);
            return Ok(());
        };
        let shared = current.iter().zip(set).take_while(|(ours, theirs)| ours == theirs).count();
        // A call that throws is taken to have changed nothing.
        while let Some(&last) = current[shared..].last() {
            undo.call1(&self.object, &index(last))?;
            current.pop();
        }
        set[shared..].iter().try_for_each(|&item| add.call1(&self.object, &index(item)).map(|_| current.push(item)))
    }
}

fn index(item: usize) -> JsValue {
    JsValue::from_f64(item as f64)
}

fn array(set: &[usize]) -> Array {
    set.iter().map(|&item| index(item)).collect()
}

fn frozen(set: &[usize]) -> Array {
    let array = array(set);
    Object::freeze(array.unchecked_ref::<Object>());
    array
}

fn number(returned: &JsValue, call: impl Fn() -> String) -> Result<f64, JsValue> {
    let found = match returned.as_f64() {
        Some(number) if number.abs() <= limits::MAGNITUDE => return Ok(number),
        Some(number) if number.is_finite() => format!("{number:e}, which is beyond 1e100"),
        Some(number) => format!("{}, not a finite number", number.to_string().replace("inf", "Infinity")),
        None if returned.is_instance_of::<js_sys::Promise>() => "a promise; it must give its number at once".into(),
        None if returned.is_null() => "null, not a number".into(),
        None => format!("a value of type {}, not a number", returned.js_typeof().as_string().unwrap_or_default()),
    };
    Err(Error::input("oracle", format!("{} returned {found}", call())).into())
}
