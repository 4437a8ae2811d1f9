//! Peak resident memory, as Linux reports it.
//!
//! `getrusage` would not do for a child: its figure starts from the parent's, which holds large words.

use crate::hardware::proc_entry;

/// The most memory that a live process has had resident, in bytes. `None` if it has ended, or off Linux.
pub fn peak_resident_bytes(process_id: u32) -> Option<u64> {
    let entry = proc_entry(&format!("/proc/{process_id}/status"), "VmHWM")?;
    Some(entry.strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}
