//! Between a header's endpoints and the x and y of white, red, green and blue, which PNG and ICC
//! tools use.

use crate::schema::{CieXyzTriple, Fixed2Dot30};

/// `None` if the endpoints are no colours.
pub(super) fn of_endpoints(endpoints: &CieXyzTriple) -> Option<[(f32, f32); 4]> {
    const D65: [f64; 3] = [0.3127, 0.3290, 0.3583];
    let primaries = [endpoints.red, endpoints.green, endpoints.blue]
        .map(|xyz| [xyz.x, xyz.y, xyz.z].map(Fixed2Dot30::to_f64));
    // Many writers store x, y and z, which add up to 1 and say nothing of white, in place of X, Y
    // and Z.
    let normalized = primaries
        .iter()
        .all(|xyz| (xyz.iter().sum::<f64>() - 1.0).abs() < 0.01);
    let white = if normalized {
        D65
    } else {
        [0, 1, 2].map(|axis| primaries.iter().map(|xyz| xyz[axis]).sum())
    };
    let all = [white, primaries[0], primaries[1], primaries[2]];
    let valid = all.iter().all(|&[x, y, z]| y > 0.0 && x + y + z > 0.0);
    valid.then(|| all.map(|[x, y, z]| ((x / (x + y + z)) as f32, (y / (x + y + z)) as f32)))
}

/// Scales the primaries so that they add up to white.
#[cfg(feature = "png")]
pub(super) fn to_endpoints(points: [(f32, f32); 4]) -> CieXyzTriple {
    let [white, red, green, blue] = points.map(|(x, y)| (f64::from(x), f64::from(y)));
    let area = |a: (f64, f64), b: (f64, f64), c: (f64, f64)| {
        (b.0 - a.0) * (c.1 - a.1) - (c.0 - a.0) * (b.1 - a.1)
    };
    // A primary's share of white is the part of the triangle that lies opposite it.
    let endpoint = |own: (f64, f64), next, last| {
        let share = area(white, next, last) / area(own, next, last) / white.1;
        let [x, y, z] =
            [own.0, own.1, 1.0 - own.0 - own.1].map(|value| Fixed2Dot30::from_f64(value * share));
        crate::schema::CieXyz { x, y, z }
    };
    CieXyzTriple {
        red: endpoint(red, green, blue),
        green: endpoint(green, blue, red),
        blue: endpoint(blue, red, green),
    }
}
