"""The matrices that out-forests of every size give: Q_k, the resolvent and the group inverse."""
